package dev.tare.samples.accuracy;

import dev.tare.core.clock.Clock;
import dev.tare.core.clock.CoarseClock;
import dev.tare.core.clock.CounterClock;
import dev.tare.core.clock.EpochClock;
import dev.tare.jmh.Timer;
import java.time.Duration;
import java.time.Instant;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One read of each clock, and one pause of the timer. */
@State(Scope.Thread)
public class Clocks {
    private final EpochClock epoch = EpochClock.on(Clock.monotonic());

    @State(Scope.Thread)
    public static class Coarse {
        final CoarseClock clock = CoarseClock.start(Duration.ofMillis(1));

        @TearDown
        public void close() {
            clock.close();
        }
    }

    @Benchmark
    public long nanoTime() {
        return System.nanoTime();
    }

    @Benchmark
    public long nanoTimeTwice() {
        long start = System.nanoTime();
        return System.nanoTime() - start;
    }

    @Benchmark
    public void stopStart(Timer timer) {
        timer.stop();
        timer.start();
    }

    @Benchmark
    public long instant() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000_000 + now.getNano();
    }

    @Benchmark
    public long epoch() {
        return epoch.read();
    }

    @Benchmark
    public long currentTimeMillis() {
        return System.currentTimeMillis();
    }

    @Benchmark
    public long coarse(Coarse state) {
        return state.clock.read();
    }

    /** The reads that need the time-stamp counter. */
    @State(Scope.Thread)
    public static class OnCounter {
        private final CounterClock counter = CounterClock.plain();
        private final EpochClock epoch = EpochClock.on(counter);

        @Benchmark
        public long counter() {
            return counter.read();
        }

        @Benchmark
        public long epochOnCounter() {
            return epoch.read();
        }
    }
}
