package dev.tare.jmh.internal.probe.check;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds a few file descriptors while a benchmark runs, so that one which uses up all others leaves the probe enough to
 * write its answer.
 */
final class FileReserve {
    private static final int HELD = 8;

    private final List<InputStream> held = new ArrayList<>();

    /** Takes any file that can be read. */
    FileReserve(Path file) throws IOException {
        for (int i = 0; i < HELD; i++) {
            held.add(Files.newInputStream(file));
        }
    }

    /** How many descriptors this JVM has open; 0 if the system does not tell. */
    static long openFiles() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system
                ? system.getOpenFileDescriptorCount()
                : 0;
    }

    void close() throws IOException {
        for (InputStream file : held) {
            file.close();
        }
    }
}
