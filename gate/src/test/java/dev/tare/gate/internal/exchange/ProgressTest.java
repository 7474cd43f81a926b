package dev.tare.gate.internal.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static final BenchmarkId ID = new BenchmarkId("a.b.Sort.ints", Mode.AVERAGE_TIME, Map.of("n", "8"), 1);

    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private long seconds;
    private PrintStream log;

    private Progress progress(boolean live) {
        StatusLog status = new StatusLog(new PrintStream(screen, true, UTF_8), live);
        log = new PrintStream(status, true, UTF_8);
        return new Progress(status, () -> TimeUnit.SECONDS.toNanos(seconds));
    }

    @Test
    void aLogGetsOnePlainLineForEachBenchmark() {
        Progress progress = progress(false);
        progress.readEstimate("# Run progress: 0,00% complete, ETA 02:00:00");
        seconds = 1800;
        progress.show(ID, "fork 1/2");
        progress.show(ID, "fork 2/2");

        assertThat(screen.toString(UTF_8)).isEqualToNormalizingNewlines("[25%, 1:30:00 left] Sort.ints n=8\n");
    }

    @Test
    void aTerminalKeepsTheStatusBelowWholeLines() {
        Progress progress = progress(true);
        progress.readEstimate("# Run progress: 0.00% complete, ETA 00:01:05");
        log.print("Iteration 1: ");
        progress.show(ID, "fork 1/2");
        log.print("5 ns\n");

        String status = "[ 0%, 1:05 left] Sort.ints n=8  fork 1/2";
        assertThat(screen.toString(UTF_8).replaceAll("\033\\[\\?7[lh]", "").split("\r\033\\[K"))
                .containsExactly("", status, "Iteration 1: 5 ns\n", status);
    }
}
