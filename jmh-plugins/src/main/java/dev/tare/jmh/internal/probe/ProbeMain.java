package dev.tare.jmh.internal.probe;

import dev.tare.jmh.internal.exchange.task.AnchorTask;
import dev.tare.jmh.internal.exchange.task.CountTask;
import dev.tare.jmh.internal.exchange.task.ProbeTask;
import dev.tare.jmh.internal.exchange.task.SharingTask;
import dev.tare.jmh.internal.probe.counting.CountingProbe;
import dev.tare.jmh.internal.probe.sharing.SharingProbe;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.runner.RunnerException;

/** The main class of a probe. */
public final class ProbeMain {
    private ProbeMain() {}

    /** Takes the file to read the task from and the file to write the answer to. */
    public static void main(String[] args) {
        int exitCode = 1;
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(Path.of(args[0])))) {
            Object answer = perform((ProbeTask<?>) in.readObject());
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

    private static Serializable perform(ProbeTask<?> task) throws RunnerException {
        if (task instanceof AnchorTask anchor) {
            return AnchoredBlocks.perform(anchor);
        }
        if (task instanceof CountTask count) {
            return new CountingProbe(count).count();
        }
        return task instanceof SharingTask.Detect detect
                ? SharingProbe.detect(detect)
                : SharingProbe.time((SharingTask.Time) task);
    }

    /** JMH hands a benchmark's exception on as a suppressed one. */
    private static Throwable rootCause(Throwable problem) {
        Throwable inner = problem.getSuppressed().length > 0 ? problem.getSuppressed()[0] : problem.getCause();
        return inner == null ? problem : rootCause(inner);
    }
}
