package dev.tare.jmh.internal.host.report;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.findings.NoisyMachine;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.profiler.TareOptions;
import dev.tare.jmh.internal.host.JmhResults;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.write.Format;
import dev.tare.reporter.internal.write.OutputFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;

/**
 * The results of one run of stock JMH so far, and the files that hold them. JMH makes a new profiler for each
 * benchmark, so they are kept here, by the thread that runs JMH.
 */
public final class RunReport {
    private static final ThreadLocal<RunReport> CURRENT = new ThreadLocal<>();

    private final List<OutputFile> files;
    private final boolean table;
    private final Consumer<String> log;
    private final Origin origin = Origin.now();
    private final Map<BenchmarkId, Result> results = new LinkedHashMap<>();
    private final List<Failure> failures = new ArrayList<>();
    private final RunEnd end = new RunEnd(this::finish);
    private @Nullable BenchmarkId running;
    private @Nullable Supplier<Measurement> latest;
    private boolean finished;

    private RunReport(TareOptions options, Consumer<String> log) {
        this.files = OutputFile.prepare(options.out());
        this.table = options.table();
        this.log = log;
    }

    /**
     * The report of the run that this thread is in. A run that this thread made before is finished first.
     *
     * @param log takes a line for the user
     * @throws BadInputException if a file cannot be written
     */
    public static RunReport of(TareOptions options, Consumer<String> log) {
        RunReport report = CURRENT.get();
        if (report != null && RunEnd.isRunStarting()) {
            report.end.now();
        }
        if (report == null || report.isFinished()) {
            report = new RunReport(options, log);
            CURRENT.set(report);
        }
        return report;
    }

    /** Notes that a fork of this benchmark starts. */
    public synchronized void begin(BenchmarkId id) {
        if (!id.equals(running)) {
            settle();
            running = id;
        }
        end.watch(false);
    }

    /** Adds a benchmark whose last fork has ended, and rewrites the files so that a run that is killed keeps it. */
    public synchronized Result add(RunResult forks, List<FigureEncoder.Figure> figures) {
        latest = () -> JmhResults.measurement(forks, figures, Iterations.NONE, origin);
        Result result = Analysis.of(latest.get(), Confidence.DEFAULT);
        results.put(result.id(), result);
        running = null;
        write(files.stream().filter(each -> !AtomicFile.isStream(each.file())).toList());
        end.watch(true);
        return result;
    }

    private synchronized boolean isFinished() {
        return finished;
    }

    private synchronized void finish() {
        finished = true;
        settle();
        // Where nothing ran, the files of an earlier run are left as they are.
        if (results.isEmpty() && failures.isEmpty()) {
            return;
        }
        write(files);
        if (table) {
            System.out.print(System.lineSeparator() + "Corrected by Tare:" + System.lineSeparator()
                    + System.lineSeparator() + Format.TEXT.render(report()));
            System.out.flush();
        }
    }

    /**
     * Takes in what JMH tells a profiler nothing of: that a benchmark has failed, and what other profilers added last.
     */
    private void settle() {
        if (running != null) {
            failures.add(new Failure(running, "it failed or was interrupted; see JMH's log"));
            running = null;
        }
        if (latest != null) {
            Measurement measurement = latest.get();
            results.put(measurement.id(), Analysis.of(measurement, Confidence.DEFAULT));
            latest = null;
        }
    }

    private void write(List<OutputFile> targets) {
        OutputFile.writeAll(targets, report()).forEach(log);
    }

    private Report report() {
        return new Report(NoisyMachine.once(List.copyOf(results.values())), failures, Confidence.DEFAULT);
    }
}
