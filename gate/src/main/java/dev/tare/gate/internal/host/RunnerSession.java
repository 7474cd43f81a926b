package dev.tare.gate.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.ForkFailed;
import dev.tare.gate.internal.exchange.ForkLaunch;
import dev.tare.gate.internal.exchange.JvmGlobals;
import dev.tare.gate.internal.exchange.Progress;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.fork.ThreadUsage;
import dev.tare.gate.internal.fork.TurnTaker;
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
public final class RunnerSession {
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
        JvmGlobals.redirectOutput(log);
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

    public Recorder recorder() {
        return recorder;
    }

    public Progress progress() {
        return progress;
    }

    public Origin origin() {
        return origin;
    }

    /**
     * Runs the command line with {@code own} on top. Returns false if {@code -foe} has ended the run.
     *
     * @param side the side of a pair that this run is, or {@code ""}
     */
    public boolean run(ChainedOptionsBuilder own, String side) {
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
     * @throws ForkFailed if it does not run to its end
     */
    public Recording fork(ForkLaunch launch) {
        ChainedOptionsBuilder own = NarrowedOptions.once(NarrowedOptions.only(launch.id()), launch.schedule())
                .addProfiler(
                        ForkCommand.class.getName(),
                        String.join(ForkCommand.SEPARATOR, launch.jvm().flags()))
                .addProfiler(TurnTaker.class)
                .addProfiler(ThreadUsage.class);
        if (launch.jvm().program() != null) {
            own.jvm(launch.jvm().program());
        }
        run(own, launch.side());
        Recording recording = recorder.takeLast().orElseThrow(() -> new ForkFailed("JMH did not start it"));
        Optional<Failure> failure = recording.failure(Recording.NO_RESULT);
        if (failure.isPresent()) {
            throw new ForkFailed(failure.get().reason());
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
