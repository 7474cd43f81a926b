package dev.tare.jmh.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Starts programs, and ends them. It ends no others, since a profiler runs in a JVM that is the user's. */
public final class Processes {
    /** Held while a probe measures, since both sides of a pair ask for theirs at the same moment. */
    public static final Object MEASURING = new Object();

    /** A git hook that runs Tare has these set, and they would point a checkout at the user's repository. */
    private static final Set<String> GIT_VARIABLES = Set.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE");

    private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();
    private static final AtomicBoolean ENDS_WITH_JVM = new AtomicBoolean();

    private Processes() {}

    /** How a program ended, and what it printed. */
    public record Exit(int code, String out, String err) {}

    /** Starts a program with no input, and its output in a file. It does not outlive this JVM. */
    public static Process start(List<String> command, Path folder, Path log) {
        if (!ENDS_WITH_JVM.getAndSet(true)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Processes::end), "tare-processes"));
        }
        try {
            Process process = builder(command, folder)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            RUNNING.removeIf(earlier -> !earlier.isAlive());
            RUNNING.add(process);
            process.getOutputStream().close();
            return process;
        } catch (IOException e) {
            throw BadInputException.cannot("start", command.get(0), e);
        }
    }

    /** Runs a program with no input to its end. One that cannot be started ends with -1. */
    public static Exit run(List<String> command, Path folder) {
        try {
            Process process = builder(command, folder).start();
            process.getOutputStream().close();
            CompletableFuture<String> err = CompletableFuture.supplyAsync(() -> text(process.getErrorStream()));
            String out = text(process.getInputStream());
            return new Exit(process.onExit().join().exitValue(), out, err.join());
        } catch (IOException e) {
            return new Exit(-1, "", String.valueOf(e.getMessage()));
        }
    }

    /** Waits for a program, and tells whether it has ended. */
    public static boolean ends(Process process, Duration within) {
        try {
            return process.waitFor(within.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Kills a program that was started here, and what it has started in turn. */
    public static void end(Process process) {
        List<ProcessHandle> descendants =
                process.isAlive() ? process.descendants().toList() : List.of();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    /** For a caller that sets a program's streams and environment, or times its start. */
    public static ProcessBuilder builder(List<String> command, Path folder) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toAbsolutePath().toFile());
        builder.environment().keySet().removeAll(GIT_VARIABLES);
        return builder;
    }

    private static String text(InputStream stream) {
        try (stream) {
            return new String(stream.readAllBytes(), UTF_8);
        } catch (IOException e) {
            return "";
        }
    }
}
