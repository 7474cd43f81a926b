package dev.tare.gate.internal.launcher;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.process.TempFolder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes forks and probes use the Tare that started them. Benchmarks that use the timer bring a Tare of their own, and
 * the internal classes of two releases do not work together.
 */
final class RunningTare {
    private static final String TIMER = "dev/tare/jmh/Timer.class";

    private static @Nullable Path classes;

    private RunningTare() {}

    /** The class path, with this Tare's classes before it if it has another Tare. */
    static ClassPath first(ClassPath path) {
        List<Path> others = new ArrayList<>(path.entries());
        others.removeAll(ClassPath.own().followedBy(ClassPath.own()).entries());
        return new ClassPath(others).has(TIMER) ? path.after(classes()) : path;
    }

    /** A copy is needed because Tare's jar also holds a JMH, which must not take the place of the user's. */
    private static synchronized Path classes() {
        if (classes == null) {
            try {
                Path jar = new TempFolder().resolve("tare-classes.jar");
                copyTo(jar);
                classes = jar;
            } catch (IOException e) {
                throw BadInputException.cannot("write to", System.getProperty("java.io.tmpdir"), e);
            }
        }
        return classes;
    }

    private static void copyTo(Path jar) throws IOException {
        Set<String> copied = new HashSet<>();
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (Path entry : ClassPath.own().entries()) {
                ClassPath.forEachFile(
                        entry,
                        name -> name.startsWith("dev/tare/") && ClassNames.isHarness(name) && copied.add(name),
                        (name, content) -> {
                            out.putNextEntry(new ZipEntry(name));
                            out.write(content);
                        });
            }
        }
    }
}
