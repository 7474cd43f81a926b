package dev.tare.jmh.internal.launcher.cli;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.pacing.Precision;
import dev.tare.jmh.internal.exchange.CodSpeedPipes;
import dev.tare.jmh.internal.exchange.Harness;
import dev.tare.jmh.internal.launcher.ClassPath;
import dev.tare.jmh.internal.launcher.HarnessLoader;
import dev.tare.jmh.internal.launcher.JmhLock;
import dev.tare.reporter.internal.text.SmokeText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run of benchmarks, from its first check to its last file.
 *
 * @param precision when to stop adding forks; null to go by JMH's settings
 */
record LiveRun(
        OutputOptions output,
        SuiteOptions suite,
        boolean smoke,
        @Nullable Precision precision) {
    /** A whole suite, by JMH's settings. */
    LiveRun(OutputOptions output) {
        this(output, new SuiteOptions(), false, null);
    }

    /**
     * Runs benchmarks, and returns the exit code.
     *
     * @param epilogue what to do with the report after it is delivered
     */
    int execute(ClassPath benchmarks, List<String> jmhArguments, Consumer<Report> epilogue) {
        output.check();
        Duration maxTime = suite.maxTime();
        Optional<Shard> shard = suite.shard();
        Harness harness = HarnessLoader.harnessFor(benchmarks);
        if (!harness.prepare(jmhArguments)) {
            return ExitCode.OK;
        }
        if (CodSpeedPipes.isUnderRunner() && !smoke && !harness.uses("codspeed")) {
            harness.prepare(Stream.concat(Stream.of("-prof", "codspeed"), jmhArguments.stream())
                    .toList());
        }
        List<BenchmarkId> all = shard.isPresent() || precision != null ? harness.cases() : null;
        List<BenchmarkId> cases =
                all == null ? null : shard.map(part -> part.pick(all)).orElse(all);
        List<Shard> shards =
                shard.stream().map(part -> part.of(requireNonNull(all))).toList();

        JmhLock.take();
        RunShutdown shutdown = new RunShutdown();
        return shutdown.run(
                () -> harness.run(
                        new Harness.Plan(cases, smoke, precision, maxTime, !suite.noHugePages),
                        shutdown.log(),
                        shutdown.origin()),
                harness::stop,
                outcome -> deliver(
                        output.report(outcome.measurements(), outcome.failures(), shards),
                        harness,
                        shutdown.origin(),
                        epilogue));
    }

    private int deliver(Report report, Harness harness, Origin origin, Consumer<Report> epilogue) {
        List<Runnable> writes = new ArrayList<>(List.of(harness::writeJmhResult));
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
