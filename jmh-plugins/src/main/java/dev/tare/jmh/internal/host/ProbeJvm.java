package dev.tare.jmh.internal.host;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import dev.tare.jmh.internal.exchange.task.ProbeTask;
import dev.tare.jmh.internal.process.Processes;
import dev.tare.jmh.internal.process.TempFolder;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.runner.CompilerHints;

/**
 * Starts probes with the benchmark's JVM, flags and compiler hints.
 *
 * @param launcher what goes before the JVM in the command
 */
public record ProbeJvm(TempFolder temp, List<String> launcher, String classPath, Duration patience) {
    /** The file in the scratch folder that takes a probe's output. */
    public static final String LOG = "log";

    /** The folder there whose classes stand in for those of the class path. */
    private static final String CLASSES = "classes";

    /** Has the probes load this code in place of the class with this internal name. */
    public void override(String name, byte[] code) throws IOException {
        Path file = temp.resolve(CLASSES).resolve(name + ".class");
        Files.createDirectories(file.getParent());
        Files.write(file, code);
    }

    /**
     * Runs a task.
     *
     * @throws IOException with the reason, if the probe fails
     */
    @SuppressWarnings("unchecked")
    public <A extends Serializable> A run(ProbeTask<A> work, List<String> flags)
            throws IOException, InterruptedException {
        List<String> jvm = new ArrayList<>(List.of(work.benchmark().getJvm()));
        jvm.addAll(work.benchmark().getJvmArgs());
        return (A) run(ClassNames.PROBE_MAIN, work, jvm, flags);
    }

    /**
     * Runs any task, and gives its answer.
     *
     * @param mainClass takes the file of the task and the file for the answer as its arguments
     * @param jvm the benchmark's java program and flags
     * @param flags the probe's own, which come after those
     */
    public Object run(String mainClass, Serializable work, List<String> jvm, List<String> flags)
            throws IOException, InterruptedException {
        Path task = temp.resolve("task");
        Path answer = temp.resolve("answer");
        ProbeFiles.write(task, work);
        Files.deleteIfExists(answer);
        List<String> command = command(jvm, flags);
        command.addAll(List.of(mainClass, task.toString(), answer.toString()));
        Process process = Processes.start(command, Path.of(""), temp.resolve(LOG));
        try {
            if (!process.waitFor(patience.toSeconds(), TimeUnit.SECONDS)) {
                throw new IOException("it did not end within " + patience.toMinutes() + " minutes");
            }
        } finally {
            Processes.end(process);
        }
        if (process.exitValue() != 0 || !Files.exists(answer)) {
            String reason = temp.reason(LOG);
            throw new IOException(
                    "it ended with exit code " + process.exitValue() + (reason.isBlank() ? "" : ": " + reason));
        }
        return ProbeFiles.read(answer);
    }

    private List<String> command(List<String> jvm, List<String> flags) {
        List<String> command = new ArrayList<>(jvm);
        command.addAll(ModuleSetup.get().flags());
        command.addAll(flags);
        CompilerHints.addCompilerHints(command);
        command.addAll(List.of("-Djmh.ignoreLock=true", "-cp", temp.resolve(CLASSES) + File.pathSeparator + classPath));
        command.addAll(0, launcher);
        command.addAll(0, ModuleSetup.get().commandPrefix());
        return command;
    }
}
