package dev.tare.cli.internal.launcher.commands;

import static java.util.Objects.requireNonNull;

import dev.tare.cli.internal.exchange.MistakeFinder;
import dev.tare.cli.internal.exchange.RunOutcome;
import dev.tare.cli.internal.exchange.RunPlan;
import dev.tare.cli.internal.exchange.SuiteRunner;
import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.console.RunShutdown;
import dev.tare.cli.internal.launcher.console.Terminal;
import dev.tare.cli.internal.launcher.options.IgnoreOptions;
import dev.tare.cli.internal.launcher.options.OutputOptions;
import dev.tare.cli.internal.launcher.options.SuiteOptions;
import dev.tare.cli.internal.launcher.results.SavedRuns;
import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.findings.Precision;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.JmhLock;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.gate.internal.launcher.explain.Explainer;
import dev.tare.jmh.internal.exchange.CodSpeedPipes;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.text.CheckText;
import dev.tare.reporter.internal.text.SmokeText;
import dev.tare.reporter.internal.write.OutputFile;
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
        SuiteOptions options,
        boolean smoke,
        @Nullable Precision precision,
        @Nullable IgnoreOptions ignore) {
    private static final Duration CHECK_LIMIT = Duration.ofSeconds(4);
    private static final Duration CHECK_BUDGET = Duration.ofSeconds(30);

    /** A whole options, by JMH's settings. */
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
        Duration maxTime = options.maxTime();
        Optional<Shard> shard = options.shard();
        Suite suite = choose(benchmarks, jmhArguments).orElse(null);
        if (suite == null) {
            return ExitCode.OK;
        }
        OutputFile.prepare(suite.arguments().reportFiles());
        output.destinations.files.addAll(suite.arguments().reportFiles());
        Console.sayNotes(benchmarks, suite);
        List<BenchmarkId> all = shard.isPresent() || precision != null || options.explain ? suite.cases() : null;
        List<BenchmarkId> cases =
                all == null ? null : shard.map(part -> part.pick(all)).orElse(all);
        List<Shard> shards =
                shard.stream().map(part -> part.of(requireNonNull(all))).toList();

        JmhLock.take();
        RunShutdown shutdown = new RunShutdown();
        Explainer explainer = new Explainer(benchmarks, output.confidence.level(), shutdown.log());
        List<SuiteRunner> runners = suite.jobs(SuiteRunner.class);
        UnaryOperator<List<MethodCheck>> filter = ignore == null ? null : ignore.filter();
        Map<String, MethodCheck> checks = new ConcurrentHashMap<>();
        return shutdown.run(
                () -> {
                    if (filter != null) {
                        check(suite, filter).forEach(check -> checks.put(check.benchmark(), check));
                    }
                    for (SuiteRunner runner : runners) {
                        List<BenchmarkId> own = cases == null
                                ? null
                                : cases.stream()
                                        .filter(id -> suite.moduleOf(id)
                                                .job(SuiteRunner.class)
                                                .equals(runner))
                                        .toList();
                        runner.run(
                                new RunPlan(own, smoke, precision, maxTime, options.warmUp.addsFlags()),
                                shutdown.log(),
                                shutdown.origin());
                    }
                    if (options.explain) {
                        shutdown.log().close();
                        requireNonNull(cases).forEach(id -> explainer.explain(id, suite));
                    }
                },
                () -> RunOutcome.merge(runners.stream().map(SuiteRunner::stop).toList()),
                outcome -> deliver(
                        annotated(output.report(outcome.measurements(), outcome.failures(), shards), checks, explainer),
                        suite,
                        shutdown.origin(),
                        epilogue));
    }

    /** Under the CodSpeed runner, its profiler is on without being asked for. */
    private Optional<Suite> choose(List<BenchmarkModule> benchmarks, List<String> jmhArguments) {
        Optional<Suite> given = Suite.choose(benchmarks, jmhArguments);
        if (given.isEmpty()
                || smoke
                || !CodSpeedPipes.isUnderRunner()
                || given.get().arguments().uses("codspeed")) {
            return given;
        }
        return Suite.choose(
                benchmarks,
                Stream.concat(Stream.of("-prof", "codspeed"), jmhArguments.stream())
                        .toList());
    }

    /** Says what it finds at once, so that nobody waits for the scores of a mistaken benchmark. */
    private List<MethodCheck> check(Suite suite, UnaryOperator<List<MethodCheck>> filter) {
        List<MethodCheck> checks = filter
                .apply(MistakeFinder.checkAll(suite.jobs(MistakeFinder.class), CHECK_LIMIT, CHECK_BUDGET, false))
                .stream()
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

    private int deliver(Report report, Suite suite, Origin origin, Consumer<Report> epilogue) {
        List<SuiteRunner> runners = suite.jobs(SuiteRunner.class);
        List<Runnable> writes = new ArrayList<>();
        writes.add(() -> runners.get(0)
                .writeJmhResult(runners.stream()
                        .flatMap(runner -> runner.jmhResults().stream())
                        .toList()));
        if (smoke) {
            writes.addAll(output.writes(report, (style, out) -> SmokeText.write(report, style, out)));
        } else {
            SavedRuns.save(report, origin.started());
            if (report.results().stream().anyMatch(result -> result.id().threads() > 1)
                    && !suite.arguments().uses("sharing")) {
                Console.say("add -prof sharing to look for false sharing between the threads");
            }
            writes.addAll(output.writes(report));
            writes.add(() -> epilogue.accept(report));
        }
        return output.conclude(report, writes);
    }
}
