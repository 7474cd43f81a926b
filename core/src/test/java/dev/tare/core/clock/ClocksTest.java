package dev.tare.core.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tare.core.internal.system.NativeLibrary;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ClocksTest {
    private long ticks = 1_000;
    private long wall = 1_700_000_000_000_000_000L;

    private final Clock halfNanoseconds = new Clock() {
        @Override
        public long read() {
            return ticks;
        }

        @Override
        public double nanosPerTick() {
            return 0.5;
        }
    };

    @Test
    void theEpochClockCountsOnFromItsAnchorAndIgnoresAJumpUntilAnchoredAgain() {
        long start = wall;
        EpochClock clock = new EpochClock(halfNanoseconds, () -> wall);

        ticks += 200;
        wall += 100 - 5_000;

        assertThat(clock.read()).isEqualTo(start + 100);
        assertThat(clock.offsetNs()).isEqualTo(5_000);
        clock.anchor();
        assertThat(clock.read()).isEqualTo(wall);
    }

    @Test
    void theEpochClockTellsTheDate() {
        Instant now = Instant.EPOCH.plusNanos(EpochClock.on(Clock.monotonic()).read());

        assertThat(now).isBetween(Instant.now().minusSeconds(60), Instant.now().plusSeconds(60));
    }

    @Test
    @Timeout(60)
    void theCoarseClockAdvancesUntilItIsClosed() throws InterruptedException {
        CoarseClock clock = CoarseClock.start(Duration.ofMillis(1));
        long first = clock.read();
        while (clock.read() == first) {
            Thread.sleep(1);
        }
        clock.close();
        long last = clock.read();
        Thread.sleep(10);

        assertThat(clock.read()).isEqualTo(last);
        assertThatIllegalArgumentException().isThrownBy(() -> CoarseClock.start(Duration.ZERO));
    }

    @Test
    void precisionIsInNanosecondsWhateverTheTick() {
        Clock stepping = new Clock() {
            private int reads;

            @Override
            public long read() {
                return reads++ / 10 * 40L;
            }

            @Override
            public double nanosPerTick() {
                return 0.25;
            }
        };

        assertThat(stepping.cost().precisionNs()).isEqualTo(10);
        assertThat(Clock.monotonic().cost().overheadNs()).isPositive();
        assertThat(Clock.monotonic().cost()).isSameAs(Clock.monotonic().cost());
    }

    @Test
    void theCounterKeepsTimeWithTheMonotonicClock() throws InterruptedException {
        CounterClock.whyUnsupported()
                .ifPresent(reason -> System.out.println("SKIPPED the time-stamp counter: " + reason));
        assumeTrue(CounterClock.whyUnsupported().isEmpty());
        CounterClock counter = CounterClock.plain();

        PairedReading start = PairedReading.of(counter, Clock.monotonic());
        Thread.sleep(50);
        PairedReading end = PairedReading.of(CounterClock.serialising(), Clock.monotonic());

        assertThat((end.ticks() - start.ticks()) * counter.nanosPerTick())
                .isCloseTo((double) (end.reference() - start.reference()), withinPercentage(1));
    }

    @Test
    void theCounterSaysWhyItIsUnsupported() {
        assertThat(NativeLibrary.load("Mac OS X", "aarch64", "any.so").orElseThrow())
                .contains("Mac OS X on aarch64");
        assertThat(NativeLibrary.load("Linux", "amd64", "missing.so").orElseThrow())
                .contains("C compiler");
    }
}
