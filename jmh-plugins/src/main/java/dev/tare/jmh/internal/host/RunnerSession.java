package dev.tare.jmh.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.Harness;
import dev.tare.jmh.internal.exchange.Progress;
import dev.tare.jmh.internal.exchange.StatusLog;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Starts JMH's runner, once or many times, with one log and one recorder. */
final class RunnerSession {
    private final List<String> arguments;
    private final Recorder recorder;
    private final Progress progress;
    private final Origin origin;

    /**
     * Opens the log.
     *
     * @param usual how much JMH says unless {@code -v} is given
     */
    RunnerSession(List<String> arguments, VerboseMode usual, StatusLog status, Origin origin) {
        HostOptions options = OptionChecks.parse(arguments);
        PrintStream log = new PrintStream(status, true, UTF_8);
        // JMH passes on what benchmarks print through these two, and standard output is kept for the report.
        System.setOut(log);
        System.setErr(log);
        boolean toFile = options.getOutput().hasValue();
        this.arguments = arguments;
        this.origin = origin;
        this.progress = new Progress(status, System::nanoTime);
        this.recorder = new Recorder(
                OutputFormatFactory.createFormatInstance(
                        toFile ? open(options.getOutput().get()) : log,
                        options.verbosity().orElse(toFile ? Defaults.VERBOSITY : usual)),
                progress);
    }

    Recorder recorder() {
        return recorder;
    }

    Progress progress() {
        return progress;
    }

    Origin origin() {
        return origin;
    }

    /**
     * Runs the command line with {@code own} on top. Returns false if {@code -foe} has ended the run.
     *
     * @param side the side of a pair that this run is, or {@code ""}
     */
    boolean run(ChainedOptionsBuilder own, String side) {
        try {
            new Runner(new NarrowedOptions(arguments, own.build(), side), recorder).run();
            return true;
        } catch (RunnerException | CommandLineOptionException | RuntimeException e) {
            if (!recorder.hasStarted()) {
                throw new BadInputException("JMH cannot start: " + OptionChecks.firstLine(e), e);
            }
            recorder.recordFailure(OptionChecks.firstLine(e));
            return false;
        }
    }

    /**
     * Runs one fork that takes turns, and takes its recording out of the recorder.
     *
     * @throws Harness.ForkFailed if it does not run to its end
     */
    Recording fork(Harness.Launch launch) {
        ChainedOptionsBuilder own = NarrowedOptions.once(NarrowedOptions.only(launch.id()), launch.schedule())
                .addProfiler(
                        ForkCommand.class.getName(),
                        String.join(ForkCommand.SEPARATOR, launch.jvm().flags()))
                .addProfiler(ClassNames.TURN_TAKER)
                .addProfiler(ClassNames.THREAD_USAGE);
        if (launch.jvm().program() != null) {
            own.jvm(launch.jvm().program());
        }
        run(own, launch.side());
        Recording recording = recorder.takeLast().orElseThrow(() -> new Harness.ForkFailed("JMH did not start it"));
        Optional<Failure> failure = recording.failure(Recording.NO_RESULT);
        if (failure.isPresent()) {
            throw new Harness.ForkFailed(failure.get().reason());
        }
        return recording;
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
