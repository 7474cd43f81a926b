package dev.tare.jmh.internal.fork;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.model.JvmActivity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ActivityMonitorTest {
    @TempDir
    Path process;

    private void thread(int id, String name, long ranNs, long waitedNs) throws IOException {
        Path folder = Files.createDirectories(process.resolve("task/" + id));
        Files.writeString(folder.resolve("comm"), name + "\n");
        Files.writeString(folder.resolve("schedstat"), ranNs + " " + waitedNs + " 7\n");
    }

    private void stat(long faults, long kernelTicks, long residentPages) throws IOException {
        Files.writeString(
                process.resolve("stat"),
                ("9 (my (odd) 1 2) S 1 9 9 0 -1 4194304 %d 0 0 0 55 %d 0" + " 0 20 0 19 0 100 8000000 %d 1 1\n")
                        .formatted(faults, kernelTicks, residentPages));
    }

    @Test
    void countsTheOptimisingCompilersAndOnlyMemoryAboveThePeak() throws IOException {
        ActivityMonitor monitor = new ActivityMonitor(process.toString());
        thread(1, "C2 CompilerThre", 100, 0);
        thread(2, "C1 CompilerThre", 100, 0);
        stat(10, 3, 1_000);
        monitor.open();
        thread(1, "C2 CompilerThre", 400, 20);
        thread(2, "C1 CompilerThre", 900, 0);
        thread(3, "C2 CompilerThre", 5, 0);
        stat(510, 5, 1_500);
        JvmActivity first = monitor.close();
        stat(510, 5, 1_000);
        monitor.open();
        stat(1_010, 5, 1_500);
        JvmActivity second = monitor.close();

        assertThat(first).isEqualTo(new JvmActivity(first.wallNs(), 325, 500, 500 * 4096, 20e6));
        assertThat(second).isEqualTo(new JvmActivity(second.wallNs(), 0, 500, 0, 0));
    }

    @Test
    void withoutTheFilesItFallsBackOnTheJvm() {
        ActivityMonitor monitor = new ActivityMonitor(process.resolve("missing").toString());
        monitor.open();

        assertThat(monitor.close().isFromKernel()).isFalse();
        assertThat(monitor.close().compilingNs()).isNotNegative();
    }
}
