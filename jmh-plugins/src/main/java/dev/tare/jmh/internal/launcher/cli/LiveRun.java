package dev.tare.jmh.internal.launcher.cli;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.pacing.Precision;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.exchange.CodSpeedPipes;
import dev.tare.jmh.internal.exchange.Harness;
import dev.tare.jmh.internal.launcher.BenchmarkModule;
import dev.tare.jmh.internal.launcher.HarnessLoader;
import dev.tare.jmh.internal.launcher.JmhLock;
import dev.tare.jmh.internal.launcher.console.Console;
import dev.tare.jmh.internal.launcher.console.ExitCode;
import dev.tare.jmh.internal.launcher.console.RunShutdown;
import dev.tare.jmh.internal.launcher.console.Terminal;
import dev.tare.jmh.internal.launcher.options.IgnoreOptions;
import dev.tare.jmh.internal.launcher.options.OutputOptions;
import dev.tare.jmh.internal.launcher.options.SuiteOptions;
import dev.tare.jmh.internal.launcher.stages.Explainer;
import dev.tare.jmh.internal.launcher.stages.SavedRuns;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.text.CheckText;
import dev.tare.reporter.internal.text.SmokeText;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run of benchmarks, from its first check to its last file.
 *
 * @param precision when to stop adding forks; null to go by JMH's settings
 * @param ignore what to leave out of the check before the run; null for no check
 */
record LiveRun(
        OutputOptions output,
        SuiteOptions suite,
        boolean smoke,
        @Nullable Precision precision,
        @Nullable IgnoreOptions ignore) {
    private static final Duration CHECK_LIMIT = Duration.ofSeconds(4);
    private static final Duration CHECK_BUDGET = Duration.ofSeconds(30);

    /** A whole suite, by JMH's settings. */
    LiveRun(OutputOptions output) {
        this(output, new SuiteOptions(), false, null, new IgnoreOptions());
    }

    /**
     * Runs benchmarks, and returns the exit code.
     *
     * @param epilogue what to do with the report after it is delivered
     */
    int execute(List<BenchmarkModule> benchmarks, List<String> jmhArguments, Consumer<Report> epilogue) {
        output.check();
        Duration maxTime = suite.maxTime();
        Optional<Shard> shard = suite.shard();
        Harness harness = HarnessLoader.harnessFor(benchmarks);
        if (!harness.prepare(jmhArguments)) {
            return ExitCode.OK;
        }
        Console.sayNotes(benchmarks, harness);
        if (CodSpeedPipes.isUnderRunner() && !smoke && !harness.uses("codspeed")) {
            harness.prepare(Stream.concat(Stream.of("-prof", "codspeed"), jmhArguments.stream())
                    .toList());
        }
        List<BenchmarkId> all = shard.isPresent() || precision != null || suite.explain ? harness.cases() : null;
        List<BenchmarkId> cases =
                all == null ? null : shard.map(part -> part.pick(all)).orElse(all);
        List<Shard> shards =
                shard.stream().map(part -> part.of(requireNonNull(all))).toList();

        Explainer explainer = new Explainer(benchmarks, output.confidence.level());
        JmhLock.take();
        RunShutdown shutdown = new RunShutdown();
        UnaryOperator<List<MethodCheck>> filter = ignore == null ? null : ignore.filter();
        Map<String, MethodCheck> checks = new ConcurrentHashMap<>();
        return shutdown.run(
                () -> {
                    if (filter != null) {
                        check(harness, filter).forEach(check -> checks.put(check.benchmark(), check));
                    }
                    harness.run(
                            new Harness.Plan(cases, smoke, precision, maxTime, suite.warmUp.addsFlags()),
                            shutdown.log(),
                            shutdown.origin());
                    if (suite.explain) {
                        shutdown.log().close();
                        requireNonNull(cases).forEach(id -> explainer.explain(id, harness));
                    }
                },
                harness::stop,
                outcome -> deliver(
                        annotated(output.report(outcome.measurements(), outcome.failures(), shards), checks, explainer),
                        harness,
                        shutdown.origin(),
                        epilogue));
    }

    /** Says what it finds at once, so that nobody waits for the scores of a mistaken benchmark. */
    private List<MethodCheck> check(Harness harness, UnaryOperator<List<MethodCheck>> filter) {
        List<MethodCheck> checks = filter.apply(harness.check(CHECK_LIMIT, CHECK_BUDGET, false)).stream()
                .map(check -> check.without(finding ->
                        (smoke || precision != null) && finding.code().equals(MethodCheck.NO_WARM_UP)))
                .toList();
        if (checks.stream()
                .anyMatch(check ->
                        !check.findings().isEmpty() || !check.unchecked().isEmpty())) {
            try {
                AtomicFile.writeTo(Console.ERR, out -> new CheckText(Terminal.ERR.style()).write(checks, out));
            } catch (IOException e) {
                throw BadInputException.cannot("write", "standard error", e);
            }
        }
        return checks;
    }

    private static Report annotated(Report report, Map<String, MethodCheck> checks, Explainer explainer) {
        return new Report(
                report.results().stream()
                        .map(result -> Analysis.withChecked(
                                result,
                                Optional.ofNullable(checks.get(result.id().benchmark()))
                                        .map(check -> check.findings(result.id().params()))
                                        .orElse(List.of())))
                        .map(explainer::explained)
                        .toList(),
                report.failures(),
                report.confidence(),
                report.shards());
    }

    private int deliver(Report report, Harness harness, Origin origin, Consumer<Report> epilogue) {
        List<Runnable> writes = new ArrayList<>(List.of(() -> harness.writeJmhResult(harness.jmhResults())));
        if (smoke) {
            writes.addAll(output.writes(report, (style, out) -> SmokeText.write(report, style, out)));
        } else {
            SavedRuns.save(report, origin.started());
            if (report.results().stream().anyMatch(result -> result.id().threads() > 1) && !harness.uses("sharing")) {
                Console.say("add -prof sharing to look for false sharing between the threads");
            }
            writes.addAll(output.writes(report));
            writes.add(() -> epilogue.accept(report));
        }
        return output.conclude(report, writes);
    }
}
