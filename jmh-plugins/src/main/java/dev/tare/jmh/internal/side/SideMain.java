package dev.tare.jmh.internal.side;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.runner.RunnerException;

/** The main class of a side run. */
public final class SideMain {
    private SideMain() {}

    /** Takes the file to read the task from and the file to write the answer to. */
    public static void main(String[] args) {
        int exitCode = 1;
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(Path.of(args[0])))) {
            Object answer = ((SideTask<?>) in.readObject()).perform();
            try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(Path.of(args[1])))) {
                out.writeObject(answer);
            }
            exitCode = 0;
        } catch (IOException | ClassNotFoundException | RunnerException | RuntimeException | LinkageError e) {
            System.out.println("\n" + rootCause(e));
        } finally {
            // The benchmark may have left threads or shutdown hooks behind.
            Runtime.getRuntime().halt(exitCode);
        }
    }

    /** JMH hands a benchmark's exception on as a suppressed one. */
    private static Throwable rootCause(Throwable problem) {
        Throwable inner = problem.getSuppressed().length > 0 ? problem.getSuppressed()[0] : problem.getCause();
        return inner == null ? problem : rootCause(inner);
    }
}
