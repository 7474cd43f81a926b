package dev.tare.jmh.internal.sharing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.CompilerHints;

/** Starts side runs with the benchmark's JVM, flags and compiler hints, and owns the files that they need. */
final class SideRuns implements AutoCloseable {
    private static final String AGENT_PACKAGE = "dev.tare.jmh.internal.agent.";
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Path folder = Files.createTempDirectory("tare-sharing");
    private final List<Path> files = new ArrayList<>();
    private final Path agent = file("agent.jar");
    private final Path probe = file("probe.jar");
    private final Path task = file("task");
    private final Path answer = file("answer");
    private final Path log = file("log");

    /** The agent's jar holds only a manifest, and its classes come from the class path, wherever Tare is on that. */
    SideRuns() throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.putValue("Premain-Class", AGENT_PACKAGE + "Agent");
        attributes.putValue("Can-Retransform-Classes", "true");
        new JarOutputStream(Files.newOutputStream(agent), manifest).close();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(probe))) {
            for (String type : List.of("Probe", "Probe$Sink")) {
                String name = (AGENT_PACKAGE + type).replace('.', '/') + ".class";
                try (InputStream code = requireNonNull(SideRuns.class.getResourceAsStream("/" + name))) {
                    jar.putNextEntry(new JarEntry(name));
                    code.transferTo(jar);
                }
            }
        }
    }

    /**
     * Runs a task.
     *
     * @throws IOException with the reason, if the side run fails
     */
    Task.Answer run(Task work, List<String> flags) throws IOException, InterruptedException {
        try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(task))) {
            out.writeObject(work);
        }
        Files.deleteIfExists(answer);
        Process process = new ProcessBuilder(command(work, flags))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new IOException("it did not end within " + PATIENCE.toMinutes() + " minutes");
            }
        } finally {
            process.destroyForcibly();
        }
        if (process.exitValue() != 0 || !Files.exists(answer)) {
            throw new IOException("it ended with exit code " + process.exitValue() + ": " + lastWords());
        }
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(answer))) {
            return (Task.Answer) in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException("the benchmarks bundle another version of Tare", e);
        }
    }

    @Override
    public void close() throws IOException {
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
        Files.delete(folder);
    }

    private List<String> command(Task work, List<String> flags) {
        List<String> command = new ArrayList<>(List.of(work.benchmark().getJvm()));
        command.addAll(work.benchmark().getJvmArgs());
        command.addAll(flags);
        CompilerHints.addCompilerHints(command);
        command.addAll(List.of(
                "-Xbootclasspath/a:" + probe,
                "-javaagent:" + agent,
                "-Djmh.ignoreLock=true",
                "-cp",
                System.getProperty("java.class.path"),
                SideMain.class.getName(),
                task.toString(),
                answer.toString()));
        return command;
    }

    private String lastWords() throws IOException {
        try (Stream<String> lines = Files.lines(log, StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> !line.isBlank()).reduce("", (earlier, later) -> later);
        }
    }

    /** Ctrl-C ends the JVM without closing this. What is marked last is deleted first. */
    private Path file(String name) {
        Path file = folder.resolve(name);
        folder.toFile().deleteOnExit();
        file.toFile().deleteOnExit();
        files.add(file);
        return file;
    }
}
