package dev.tare.jmh.internal.probe.counting;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class CountingWarmUpTest {
    /** The runs that warm-up takes, if each lasts {@code runNs} and the JIT works during the first {@code busyRuns}. */
    private static long runs(long runNs, long busyRuns) {
        AtomicLong done = new AtomicLong();
        CountingWarmUp warmUp = new CountingWarmUp(
                Duration.ofSeconds(10), () -> done.get() * runNs, () -> Math.min(done.get(), busyRuns) / 1_000);
        do {
            done.incrementAndGet();
        } while (!warmUp.isOver());
        return warmUp.runs();
    }

    @Test
    void goesOnUntilTheJitHasBeenIdleForHalfOfIt() {
        assertThat(runs(1_000, 0)).isEqualTo(16_384);
        assertThat(runs(1_000, 40_000)).isEqualTo(131_072);
    }

    @Test
    void stopsAtTheLastPowerOfTwoThatThereIsTimeFor() {
        assertThat(runs(10_000_000, 0)).isEqualTo(512);
    }

    @Test
    void longCallsStopAsSoonAsTheyAreCompiled() {
        assertThat(runs(1_500_000, 0)).isEqualTo(CountingWarmUp.ENOUGH_RUNS);
    }
}
