package dev.tare.jmh.internal.probe;

import dev.tare.jmh.internal.exchange.task.AnchorTask;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.CountTask;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import dev.tare.jmh.internal.exchange.task.SharingTask;
import dev.tare.jmh.internal.probe.check.CheckProbe;
import dev.tare.jmh.internal.probe.counting.CountingProbe;
import dev.tare.jmh.internal.probe.sharing.SharingProbe;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.file.Path;
import org.openjdk.jmh.runner.RunnerException;

/** The main class of a probe. */
public final class ProbeMain {
    private ProbeMain() {}

    /** Takes the file to read the task from and the file to write the answer to. */
    public static void main(String[] args) {
        serve(args, ProbeMain::perform);
    }

    /** Carries out a task, and gives its answer. */
    @FunctionalInterface
    public interface Performer {
        Serializable perform(Object task) throws RunnerException, IOException;
    }

    /** Does what {@link #main} does for the probes of other modules, and ends the JVM. */
    public static void serve(String[] args, Performer performer) {
        int exitCode = 1;
        PrintStream log = System.out;
        try {
            ProbeFiles.write(Path.of(args[1]), performer.perform(ProbeFiles.read(Path.of(args[0]))));
            exitCode = 0;
        } catch (IOException | RunnerException | RuntimeException | LinkageError e) {
            log.println("\n" + ProbeFiles.rootCause(e));
        } finally {
            // The benchmark may have left threads or shutdown hooks behind.
            Runtime.getRuntime().halt(exitCode);
        }
    }

    private static Serializable perform(Object task) throws RunnerException, IOException {
        if (task instanceof CheckTask check) {
            return CheckProbe.perform(check);
        }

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
}
