package dev.tare.jmh.internal.launcher.paired;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.system.SystemFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AffinityTest {
    @Test
    void choosesTheIdlestOfTheAllowedProcessors(@TempDir Path root) throws IOException {
        SystemFiles files = new SystemFiles(root);
        Files.writeString(
                Files.createDirectories(root.resolve("proc/self")).resolve("status"),
                "Name:\tjava\nCpus_allowed_list:\t0-1,3\n");
        Files.writeString(
                root.resolve("proc/stat"),
                "cpu  9 9 9 9\ncpu0 1 0 1 106 0\ncpu1 1 0 1 104 0\ncpu2" + " 1 0 1 109 0\ncpu3 1 0 1 100 0\n");

        assertThat(Affinity.idlest(
                        Affinity.allowed(files),
                        Map.of(0, 100L, 1, 100L, 2, 100L, 3, 100L),
                        Affinity.idleTicks(files),
                        2))
                .containsExactly(0, 1);
    }
}
