package dev.tare.jmh.internal.process;

import dev.tare.core.internal.system.SystemFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Asks the system for the size of a cache line, which is 128 bytes on Apple's processors and 64 on most others. */
public final class CacheLine {
    private CacheLine() {}

    /** Empty if the system does not tell. */
    public static Optional<Integer> bytes() {
        return SystemFiles.LOCAL
                .cacheLineBytes()
                .or(() -> System.getProperty("os.name").startsWith("Mac")
                        ? printedBy(List.of("/usr/sbin/sysctl", "-n", "hw.cachelinesize"))
                        : Optional.empty());
    }

    static Optional<Integer> printedBy(List<String> command) {
        return Optional.of(Processes.run(command, Path.of("")).out().strip())
                .filter(size -> size.matches("32|64|128|256"))
                .map(Integer::valueOf);
    }
}
