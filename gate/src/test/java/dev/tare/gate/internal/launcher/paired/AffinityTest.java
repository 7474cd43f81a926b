package dev.tare.gate.internal.launcher.paired;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.system.SystemFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AffinityTest {
    @Test
    void choosesTheIdlestOfTheAllowedProcessors(@TempDir Path root) throws IOException {
        SystemFiles files = new SystemFiles(root);
        Files.writeString(
                Files.createDirectories(root.resolve("proc/self")).resolve("status"),
                "Name:\tjava\nCpus_allowed_list:\t0-1,3\n");
        Files.writeString(root.resolve("proc/stat"), stat(100, 101, 100, 200));
        Map<Integer, ProcessorTime> before = ProcessorTime.read(files);
        Files.writeString(root.resolve("proc/stat"), stat(106, 105, 109, 200));

        assertThat(Affinity.idlest(Affinity.allowed(files), before, ProcessorTime.read(files), 2))
                .containsExactly(0, 1);
    }

    private static String stat(int... idleTicks) {
        return IntStream.range(0, idleTicks.length)
                .mapToObj(cpu -> "cpu" + cpu + " 1 0 1 " + idleTicks[cpu] + " 0 0 0 7 0 0\n")
                .collect(Collectors.joining("", "cpu  9 9 9 9 9 9 9 9 9 9\n", ""));
    }
}
