package dev.tare.jmh.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.Origin;
import dev.tare.jmh.internal.launch.Harness;
import dev.tare.jmh.internal.terminal.StatusLog;
import dev.tare.jmh.profile.SharingProfiler;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.files.BadInputException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;

/** Runs JMH's own runner, unchanged, with Tare's profilers on. */
public final class JmhHarness implements Harness {
    private @Nullable HostOptions options;
    private volatile @Nullable Running running;
    private volatile boolean ended;
    private List<RunResult> finished = List.of();

    private record Running(Recorder recorder, Origin origin) {}

    /** For the loader, which makes the harness by reflection. */
    public JmhHarness() {}

    @Override
    public boolean prepare(List<String> jmhArguments) {
        options = Preflight.parse(jmhArguments);
        return Preflight.check(options);
    }

    @Override
    public boolean looksForSharing() {
        return requireNonNull(options).getProfilers().stream()
                .anyMatch(config -> config.getKlass().equals(SharingProfiler.class.getName()));
    }

    @Override
    public void run(StatusLog status, Origin origin) {
        HostOptions prepared = requireNonNull(options);
        PrintStream log = new PrintStream(status, true, UTF_8);
        // JMH passes on what benchmarks print through these two, and standard output is kept for the report.
        System.setOut(log);
        System.setErr(log);
        Recorder recorder = new Recorder(
                OutputFormatFactory.createFormatInstance(
                        prepared.getOutput().hasValue()
                                ? open(prepared.getOutput().get())
                                : log,
                        prepared.verbosity().orElse(Defaults.VERBOSITY)),
                new Progress(status, log, System::nanoTime));
        running = new Running(recorder, origin);
        try {
            new Runner(prepared, recorder).run();
        } catch (RunnerException | RuntimeException e) {
            if (!recorder.hasStarted()) {
                throw new BadInputException("JMH cannot start: " + Preflight.firstLine(e), e);
            }
            recorder.troubled(Preflight.firstLine(e));
        } finally {
            ended = true;
        }
    }

    @Override
    public Outcome stop() {
        Running run = running;
        if (run == null) {
            return new Outcome(List.of(), List.of());
        }
        List<Recording> recordings = run.recorder().stop();
        String reason = ended ? "a fork gave no result; see JMH's log" : "interrupted";
        finished = recordings.stream()
                .flatMap(recording -> recording.result().stream())
                .toList();
        return new Outcome(
                recordings.stream()
                        .flatMap(recording -> recording.measurement(run.origin()).stream())
                        .toList(),
                recordings.stream()
                        .flatMap(recording -> recording.failure(reason).stream())
                        .toList());
    }

    @Override
    public void writeJmhResult() {
        HostOptions.RawResult raw = requireNonNull(options).rawResult();
        if (raw != null) {
            List<RunResult> sorted =
                    finished.stream().sorted(RunResult.DEFAULT_SORT_COMPARATOR).toList();
            AtomicFile.write(raw.file(), out -> out.write(Recording.render(sorted, raw.format())));
        }
    }

    /** A log is written as it happens, so unlike a result it is not replaced atomically. */
    private static PrintStream open(String file) {
        try {
            return new PrintStream(Files.newOutputStream(Path.of(file)), true, UTF_8);
        } catch (IOException e) {
            throw BadInputException.cannot("write", file, e);
        }
    }
}
