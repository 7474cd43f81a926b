package dev.tare.jmh.internal.cli;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.host.SystemFiles;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.jmh.internal.launch.ClassPath;
import dev.tare.jmh.internal.launch.Harness;
import dev.tare.jmh.internal.launch.HarnessLoader;
import dev.tare.jmh.internal.terminal.StatusLog;
import dev.tare.jmh.internal.terminal.Terminal;
import dev.tare.reporter.internal.files.BadInputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run from its first check to its last file. However it ends, what has finished is written and no fork survives. */
final class LiveRun {
    private final Harness harness;
    private final OutputOptions output;
    private final StatusLog log = new StatusLog(Console.ERR, Terminal.ERR.isLive());
    private final Origin origin = new Origin(
            Instant.ofEpochSecond(Instant.now().getEpochSecond()),
            Version.number(),
            System.getProperty("os.name") + " " + System.getProperty("os.version"),
            System.getProperty("os.arch"),
            SystemFiles.LOCAL.cpuInfo("model name").orElse(null),
            Runtime.getRuntime().availableProcessors());
    private final Consumer<Report> epilogue;
    private @Nullable Integer exitCode;

    private LiveRun(Harness harness, OutputOptions output, Consumer<Report> epilogue) {
        this.harness = harness;
        this.output = output;
        this.epilogue = epilogue;
    }

    /**
     * Runs benchmarks, and returns the exit code.
     *
     * @param epilogue what to do with the report after it is delivered
     */
    static int execute(
            ClassPath benchmarks, List<String> jmhArguments, OutputOptions output, Consumer<Report> epilogue) {
        output.check();
        Harness harness = HarnessLoader.harnessFor(benchmarks);
        return harness.prepare(jmhArguments) ? new LiveRun(harness, output, epilogue).run() : ExitCode.OK;
    }

    private int run() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::finish, "tare-finish"));
        try {
            harness.run(log, origin);
        } catch (BadInputException e) {
            abandon();
            throw e;
        }
        return finish();
    }

    /** Nothing ran, so files from an earlier run are left as they are. */
    private synchronized void abandon() {
        log.close();
        exitCode = ExitCode.BAD_INPUT;
    }

    /**
     * Called at the end of the run and at the end of the JVM, which Ctrl-C brings first. The first call does the work.
     */
    private synchronized int finish() {
        if (exitCode != null) {
            return exitCode;
        }
        exitCode = ExitCode.BENCHMARK_FAILED;
        try {
            Harness.Outcome outcome = harness.stop();
            endForks();
            log.close();
            exitCode = deliver(outcome);
            return exitCode;
        } finally {
            // The runner may have been in the act of starting a fork when it was stopped.
            endForks();
        }
    }

    private int deliver(Harness.Outcome outcome) {
        Confidence confidence = output.confidence().orElse(Confidence.DEFAULT);
        Report report = new Report(
                outcome.measurements().stream()
                        .map(each -> Analysis.of(each, confidence))
                        .toList(),
                outcome.failures(),
                confidence);
        SavedRuns.save(report, origin.started());
        if (!output.isText()) {
            report.failures().forEach(failure -> Console.say(failure.id().describe() + ": " + failure.reason()));
        }
        if (report.results().stream().anyMatch(result -> result.id().threads() > 1) && !harness.looksForSharing()) {
            Console.say("add -prof sharing to look for false sharing between the threads");
        }
        Console.ERR.println();
        List<Runnable> writes = new ArrayList<>();
        writes.add(harness::writeJmhResult);
        writes.addAll(output.writes(report));
        writes.add(() -> epilogue.accept(report));
        return Destinations.attemptAll(writes, report.failures().isEmpty() ? ExitCode.OK : ExitCode.BENCHMARK_FAILED);
    }

    private static void endForks() {
        ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
    }
}
