package dev.tare.gate.internal.host;

import dev.tare.gate.internal.exchange.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.format.OutputFormat;

/** Listens to JMH's runner: records each benchmark, shows progress, and passes everything on to JMH's own log. */
public final class Recorder implements OutputFormat {
    private static final Pattern FORK_DIED = Pattern.compile("<forked VM failed with exit code (-?\\d+)>");
    private static final Pattern LAUNCH_FAILED = Pattern.compile("<(?:failure: )?((?:VM prem|failed to invoke).*)>");

    private final OutputFormat log;
    private final Progress progress;
    private final List<Recording> recordings = new ArrayList<>();
    private @Nullable Recording current;
    private Runnable onLaunch = () -> {};
    private boolean exceptionFollows;
    private boolean stopped;
    private boolean started;
    private boolean showsProgress = true;
    private boolean showsSummary = true;

    Recorder(OutputFormat log, Progress progress) {
        this.log = log;
        this.progress = progress;
    }

    /** Gives the recordings, and holds the runner at its next report for good, so that it starts no further fork. */
    public synchronized List<Recording> stop() {
        stopped = true;
        return List.copyOf(recordings);
    }

    synchronized boolean hasStarted() {
        return started;
    }

    /** Hands over the latest recording, and forgets it. */
    synchronized Optional<Recording> takeLast() {
        current = null;
        return recordings.isEmpty() ? Optional.empty() : Optional.of(recordings.remove(recordings.size() - 1));
    }

    /** For a run whose length JMH cannot know. */
    public synchronized void hideProgress() {
        showsProgress = false;
    }

    /** For a run that JMH takes for many, each of which it would end with a table and a page of advice. */
    public synchronized void hideSummary() {
        showsSummary = false;
    }

    /** Sets what to do when JMH has put a fork's command line together. */
    synchronized void onLaunch(Runnable action) {
        onLaunch = action;
    }

    /** Notes why there is a failure of the benchmark that is running. */
    synchronized void recordFailure(String reason) {
        if (current != null) {
            current.recordFailure(reason);
        }
    }

    @Override
    public synchronized void startBenchmark(BenchmarkParams params) {
        holdIfStopped();
        started = true;
        if (isMeasured(params)) {
            current = new Recording(params);
            recordings.add(current);
        }
        log.startBenchmark(params);
    }

    @Override
    public synchronized void iteration(BenchmarkParams params, IterationParams iteration, int number) {
        holdIfStopped();
        if (current != null && isMeasured(params)) {
            current.iterationStarted(iteration, number);
            String phase = iteration.getType() == IterationType.WARMUP ? ", warm-up " : ", iteration ";
            if (showsProgress) {
                progress.show(current.id(), current.position() + phase + number + "/" + iteration.getCount());
            }
        }
        log.iteration(params, iteration, number);
    }

    @Override
    public synchronized void iterationResult(
            BenchmarkParams params, IterationParams iteration, int number, IterationResult result) {
        holdIfStopped();
        if (current != null && isMeasured(params)) {
            current.iterationFinished(result);
        }
        log.iterationResult(params, iteration, number, LoggedResults.of(result));
    }

    @Override
    public synchronized void endBenchmark(@Nullable BenchmarkResult result) {
        holdIfStopped();
        if (current != null && result != null) {
            current.finished(result);
        }
        current = null;
        log.endBenchmark(result == null ? null : LoggedResults.of(result));
    }

    /** JMH reports failures only as text. Tare takes the reason from it; that forks are missing, it sees for itself. */
    @Override
    public synchronized void println(@Nullable String message) {
        holdIfStopped();
        String line = String.valueOf(message);
        Matcher died = FORK_DIED.matcher(line);
        Matcher failed = LAUNCH_FAILED.matcher(line);
        if (exceptionFollows && !line.isBlank()) {
            exceptionFollows = false;
            recordFailure(line.strip().lines().findFirst().orElseThrow());
        } else if (died.matches()) {
            recordFailure("a fork died with exit code " + died.group(1));
        } else if (failed.matches()) {
            recordFailure(failed.group(1));
        }
        exceptionFollows |= line.equals("<failure>");
        progress.readEstimate(line);
        // JMH is told to ignore its lock because Tare holds it.
        if (!line.startsWith("# WARNING: JMH lock is ignored")) {
            log.println(line);
        }
    }

    @Override
    public synchronized void print(String text) {
        holdIfStopped();
        log.print(text);
    }

    @Override
    public void startRun() {
        log.startRun();
    }

    @Override
    public synchronized void endRun(Collection<RunResult> results) {
        if (showsSummary) {
            log.endRun(results.stream().map(LoggedResults::of).toList());
        }
    }

    @Override
    public synchronized void verbosePrintln(String line) {
        if (line.startsWith("Forking using command")) {
            onLaunch.run();
        }
        log.verbosePrintln(line);
    }

    @Override
    public void write(int b) {
        log.write(b);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        log.write(bytes);
    }

    @Override
    public void flush() {
        log.flush();
    }

    /** Leaves the log open: each fork asks to close it when it ends. */
    @Override
    public void close() {
        log.flush();
    }

    /** Bulk warm-up runs benchmarks without measuring them. */
    private static boolean isMeasured(BenchmarkParams params) {
        return params.getMeasurement().getCount() > 0;
    }

    private void holdIfStopped() {
        while (stopped) {
            try {
                wait();
            } catch (InterruptedException e) {
                throw new IllegalStateException("the run was stopped", e);
            }
        }
    }
}
