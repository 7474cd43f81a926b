package dev.tare.jmh.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.jmh.internal.process.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForkStarterTest {
    @Test
    void aLongCommandRunsInItsFolderAndEnvironmentAndKeepsItsExitCode(@TempDir Path folder) throws IOException {
        List<String> command = new ArrayList<>(ForkStarter.prefix(folder, Map.of("GREETING", "a=b & c")));
        command.addAll(List.of("sh", "-c", "printf %s \"$GREETING ${#0}\" >said; exit 7", "x".repeat(20_000)));

        assertThat(Processes.run(command, Path.of("")).code()).isEqualTo(7);
        assertThat(folder.resolve("said")).hasContent("a=b & c 20000");
    }
}
