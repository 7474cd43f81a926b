package dev.tare.cli.internal.launcher.console;

import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.JvmGlobals;
import dev.tare.gate.internal.exchange.StatusLog;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Ends a run exactly once: at its end, or at the end of the JVM, which Ctrl-C brings first. No process survives it. */
public final class RunShutdown {
    private final StatusLog log = new StatusLog(Console.ERR, Terminal.ERR.isLive());
    private final Origin origin = Origin.now();
    private @Nullable Integer exitCode;

    public StatusLog log() {
        return log;
    }

    public Origin origin() {
        return origin;
    }

    /**
     * Does the work, and returns the exit code.
     *
     * @param stop ends the work where it stands, from any thread, and gives what it has finished
     * @param deliver writes that, and gives the exit code
     */
    public <T> int run(Runnable work, Supplier<T> stop, ToIntFunction<T> deliver) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> finish(stop, deliver), "tare-finish"));
        try {
            work.run();
        } catch (BadInputException e) {
            // Nothing ran, so files from an earlier run are left as they are.
            finish(stop, nothing -> ExitCode.BAD_INPUT);
            throw e;
        }
        return finish(stop, deliver);
    }

    private synchronized <T> int finish(Supplier<T> stop, ToIntFunction<T> deliver) {
        if (exitCode != null) {
            return exitCode;
        }
        exitCode = ExitCode.BENCHMARK_FAILED;
        try {
            T outcome = stop.get();
            JvmGlobals.endChildProcesses();
            log.close();
            exitCode = deliver.applyAsInt(outcome);
            return exitCode;
        } finally {
            // The work may have been in the act of starting a process when it was stopped.
            JvmGlobals.endChildProcesses();
        }
    }
}
