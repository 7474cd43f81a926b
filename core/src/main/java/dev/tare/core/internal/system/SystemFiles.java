package dev.tare.core.internal.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Reads the small text files through which the kernel describes the machine, below a root that tests can replace.
 */
public record SystemFiles(Path root) {
    /**
     * Whether this JVM was built for Linux. One for another system can still find such files, as it does under Wine.
     */
    public static final boolean LINUX = System.getProperty("os.name").equals("Linux");

    /** On any other system its root is a file, below which there is nothing. */
    public static final SystemFiles LOCAL =
            new SystemFiles(LINUX ? Path.of("/") : Path.of(System.getProperty("java.home"), "release"));

    /** The lines of a file, given by its path from the root; none if it is missing or may not be read. */
    public List<String> lines(String file) {
        try {
            return Files.readAllLines(root.resolve(file));
        } catch (IOException | SecurityException | InvalidPathException e) {
            return List.of();
        }
    }

    public Optional<String> firstLine(String file) {
        List<String> lines = lines(file);
        return lines.isEmpty() ? Optional.empty() : Optional.of(lines.get(0).strip());
    }

    /** The first processor's value for a key of {@code /proc/cpuinfo}, such as {@code model name}. */
    public Optional<String> cpuInfo(String key) {
        for (String line : lines("proc/cpuinfo")) {
            String[] pair = line.split(":", 2);
            if (pair.length == 2 && pair[0].strip().equals(key)) {
                return Optional.of(pair[1].strip());
            }
        }
        return Optional.empty();
    }

    public boolean exists(String file) {
        return Files.exists(root.resolve(file));
    }

    public Optional<Integer> cacheLineBytes() {
        return firstLine("sys/devices/system/cpu/cpu0/cache/index0/coherency_line_size")
                .or(() -> cpuInfo("cache_alignment"))
                .filter(size -> size.matches("32|64|128|256"))
                .map(Integer::valueOf);
    }
}
