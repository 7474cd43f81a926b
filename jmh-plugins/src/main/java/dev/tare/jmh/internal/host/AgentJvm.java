package dev.tare.jmh.internal.host;

import static java.util.Objects.requireNonNull;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.SharingTask;
import dev.tare.jmh.internal.process.TempFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** Starts probes that have the agent. */
public final class AgentJvm implements AutoCloseable {
    private final TempFolder temp = new TempFolder();
    private final Path agent = temp.resolve("agent.jar");
    private final Path probe = temp.resolve("probe.jar");

    /**
     * The agent's jar holds only a manifest, and its classes come from the class path, wherever Tare is on that.
     *
     * @param hooks the classes that instrumented code calls, which go on the boot class path
     */
    public AgentJvm(String... hooks) throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.putValue("Premain-Class", ClassNames.AGENT);
        attributes.putValue("Can-Retransform-Classes", "true");
        new JarOutputStream(Files.newOutputStream(agent), manifest).close();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(probe))) {
            for (String type : hooks) {
                String name = ClassNames.internal(type) + ".class";
                try (InputStream code = requireNonNull(AgentJvm.class.getResourceAsStream("/" + name))) {
                    jar.putNextEntry(new JarEntry(name));
                    code.transferTo(jar);
                }
            }
        }
    }

    SharingTask.Answer run(SharingTask work, List<String> flags) throws IOException, InterruptedException {
        return new ProbeJvm(temp, List.of(), System.getProperty("java.class.path"), Duration.ofMinutes(2))
                .run(work, withAgent(flags));
    }

    public void run(CheckTask task, List<String> jvm, List<String> flags, String classPath, Duration patience)
            throws IOException, InterruptedException {
        new ProbeJvm(temp, List.of(), classPath, patience).run(ClassNames.PROBE_MAIN, task, jvm, withAgent(flags));
    }

    /** Makes a folder that lasts until this is closed. */
    public Path folder(String name) throws IOException {
        return Files.createDirectory(temp.resolve(name));
    }

    public List<String> withAgent(List<String> flags) {
        return Stream.concat(flags.stream(), Stream.of("-Xbootclasspath/a:" + probe, "-javaagent:" + agent))
                .toList();
    }

    @Override
    public void close() {
        temp.close();
    }
}
