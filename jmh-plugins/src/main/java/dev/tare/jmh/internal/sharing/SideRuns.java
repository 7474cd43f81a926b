package dev.tare.jmh.internal.sharing;

import static java.util.Objects.requireNonNull;

import dev.tare.jmh.internal.launch.Scratch;
import dev.tare.jmh.internal.side.SideJvm;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Starts side runs that have the agent. */
final class SideRuns implements AutoCloseable {
    private static final String AGENT_PACKAGE = "dev.tare.jmh.internal.agent.";

    private final Scratch scratch = new Scratch();
    private final Path agent = scratch.resolve("agent.jar");
    private final Path probe = scratch.resolve("probe.jar");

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

    Task.Answer run(Task work, List<String> flags) throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(flags);
        all.addAll(List.of("-Xbootclasspath/a:" + probe, "-javaagent:" + agent));
        return new SideJvm(scratch, List.of(), Duration.ofMinutes(2)).run(work, all);
    }

    @Override
    public void close() {
        scratch.close();
    }
}
