package dev.tare.jmh.internal.host.profile;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.TempFolder;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.SharingTask;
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

/** Starts probes that have the agent. */
final class AgentJvm implements AutoCloseable {

    private final TempFolder temp = new TempFolder();
    private final Path agent = temp.resolve("agent.jar");
    private final Path probe = temp.resolve("probe.jar");

    /** The agent's jar holds only a manifest, and its classes come from the class path, wherever Tare is on that. */
    AgentJvm() throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.putValue("Premain-Class", ClassNames.AGENT);
        attributes.putValue("Can-Retransform-Classes", "true");
        new JarOutputStream(Files.newOutputStream(agent), manifest).close();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(probe))) {
            for (String type : List.of(ClassNames.ACCESS_HOOK, ClassNames.ACCESS_HOOK + "$Sink")) {
                String name = ClassNames.internal(type) + ".class";
                try (InputStream code = requireNonNull(AgentJvm.class.getResourceAsStream("/" + name))) {
                    jar.putNextEntry(new JarEntry(name));
                    code.transferTo(jar);
                }
            }
        }
    }

    SharingTask.Answer run(SharingTask work, List<String> flags) throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(flags);
        all.addAll(List.of("-Xbootclasspath/a:" + probe, "-javaagent:" + agent));
        return new ProbeJvm(temp, List.of(), System.getProperty("java.class.path"), Duration.ofMinutes(2))
                .run(work, all);
    }

    @Override
    public void close() {
        temp.close();
    }
}
