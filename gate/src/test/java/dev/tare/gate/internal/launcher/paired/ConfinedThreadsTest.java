package dev.tare.gate.internal.launcher.paired;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.system.SystemFiles;
import dev.tare.gate.internal.pacing.Turn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each turn is 1,000 operations in 50 ms, of which the thread ran for 10. */
class ConfinedThreadsTest {
    @TempDir
    Path root;

    private void kernel(long runningMs, long waitingMs, long stealTicks) {
        try {
            Files.createDirectories(root.resolve("proc/7"));
            Files.writeString(root.resolve("proc/7/schedstat"), runningMs + "000000 " + waitingMs + "000000 3");
            Files.writeString(
                    root.resolve("proc/stat"),
                    "cpu  1 1 1 1 1 1 1 999 0\ncpu1 1 1 1 1 1 1 1 " + stealTicks + " 0\ncpu10 1 1 1 1 1 1 1 1 0");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Turn turn(double correctedNs, long waitingMs, long stealTicks) {
        kernel(100, 5, 40);
        return new ConfinedThreads(new SystemFiles(root), List.of("proc/7"), List.of(1)).withoutStolenTime(() -> {
            kernel(110, 5 + waitingMs, 40 + stealTicks);
            return new Turn(true, 50_000, correctedNs, 1_000, 0, 10_000_000, 5e7, JvmActivity.NONE, false, false);
        });
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 50000", "0, 3, 20000", "5, 1, 35000", "0, 9, 10000"})
    void onlyWhatTheKernelSaysWasTakenIsLeftOutAndNeverTheThreadsOwnTime(
            long waitingMs, long stealTicks, double costNs) {
        assertThat(turn(50_000, waitingMs, stealTicks).costNs()).isEqualTo(costNs);
    }

    @Test
    void aTurnWithPausesStaysAsItIs() {
        assertThat(turn(4_000, 0, 3).rawNs()).isEqualTo(50_000);
    }
}
