package dev.tare.core.internal.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Runs;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.wire.Labels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountsTest {
    @TempDir
    Path folder;

    private Counts read(String text) throws IOException {
        return Counts.read(Files.writeString(folder.resolve("out"), text));
    }

    @Test
    void metricsFollowTheFormulas() throws IOException {
        assertThat(read("events: Ir Dr Dw I1mr D1mr D1mw ILmr DLmr DLmw\n0x1 5\ntotals: 1000 300 200 10 20 30 1 2\n")
                        .metrics())
                .isEqualTo(Map.of(
                        "instructions",
                        1000.0,
                        "total-read-write",
                        1500.0,
                        "ram-hits",
                        3.0,
                        "ll-hits",
                        57.0,
                        "l1-hits",
                        1440.0,
                        "estimated-cycles",
                        1440.0 + 5 * 57 + 35 * 3));
        assertThat(read("events: Ir\ntotals: 7\n").metrics()).isEqualTo(Map.of("instructions", 7.0));
        assertThatThrownBy(() -> read("events: Ir\n")).hasMessageContaining("unfinished");
    }

    @Test
    void windowsAndTheLoopAreTakenOff() {
        Counts perCall = new CountedRound(100, 3, 100)
                .perCall(new Counts(100 * 46 + 3 * 80, 0, 0, 0), new Counts(80, 0, 0, 0), new Counts(6, 0, 0, 0));

        assertThat(perCall.instructions()).isCloseTo(40, within(1e-9));
    }

    @Test
    void onlyRoundsThatDisagreeAreFlagged() {
        assertThat(Runs.counted(10_000, 10_009, 10_001).findings()).isEmpty();
        assertThat(Runs.counted(3, 3.2, 3).findings()).isEmpty();
        assertThat(Runs.counted(10_000, 10_011, 10_001).findings())
                .extracting(Finding::code)
                .containsExactly("icount-unsteady");
    }

    @Test
    void theStartOfAProcessIsTakenOffAProgram() {
        Result result = Runs.averageTime(Runs.steady(12e6))
                .with(Labels.START, 2e6)
                .with(Labels.START_ERROR, 5e5)
                .result();

        assertThat(result.score().best()).isEqualTo(new Estimate(10e6, 9.5e6, 10.5e6));
        assertThat(result.findings()).isEmpty();
    }
}
