package dev.tare.core.latency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.tare.core.clock.Clock;
import dev.tare.core.clock.ClockCost;
import dev.tare.core.clock.EpochClock;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordersTest {
    /** Ticks of 2 ns, and reads that cost 10 ns. */
    private static final class FakeClock implements Clock {
        private final AtomicLong ticks = new AtomicLong();

        void pass(long ns) {
            ticks.addAndGet(ns / 2);
        }

        @Override
        public long read() {
            return ticks.addAndGet(5);
        }

        @Override
        public double nanosPerTick() {
            return 2;
        }

        @Override
        public ClockCost cost() {
            return new ClockCost(10, 2);
        }
    }

    private final FakeClock clock = new FakeClock();

    @Test
    void lapsRunTheLoopThatOftenAndTakeTheOverheadOff() {
        Laps laps = new Laps(3, clock);
        for (int lap = 0; laps.next(); lap++) {
            clock.pass(100L * lap);
        }

        assertThat(laps.next()).isFalse();
        assertThat(laps.nanos()).containsExactly(0, 100, 200);
        assertThat(laps.histogram().mean()).isEqualTo(100);
    }

    @Test
    void lapsLeftEarlyKeepTheFinishedOnes() {
        Laps laps = new Laps(100, clock);
        assertThat(laps.nanos()).isEmpty();
        laps.next();
        clock.pass(40);
        laps.next();

        assertThat(laps.nanos()).containsExactly(40);
    }

    @Test
    void spansOverlapAndOnlyTheFirstStopCounts() throws InterruptedException {
        Stopwatch watch = new Stopwatch(2, clock);
        int outer = watch.start();
        int inner = watch.start();
        clock.pass(100);
        watch.stop(inner);

        assertThat(watch.await(Duration.ZERO)).isFalse();
        assertThat(watch.nanos()).containsExactly(100);

        watch.stop(outer);
        watch.stop(inner);
        watch.stop(watch.start());

        assertThat(watch.await(Duration.ZERO)).isTrue();
        assertThat(watch.nanos()).containsExactly(120, 100);
        assertThatIllegalArgumentException().isThrownBy(() -> new Stopwatch(2, clock).stop(0));
    }

    @Test
    void manyThreadsTakeEachSpanOnce() throws InterruptedException {
        Stopwatch watch = new Stopwatch(10_000, clock);
        LatencyRecorder recorder = new LatencyRecorder();
        IntStream.range(0, 12_000).parallel().forEach(i -> {
            watch.stop(watch.start());
            recorder.record(1_000L * (i + 1));
        });

        assertThat(watch.await(Duration.ZERO)).isTrue();
        assertThat(watch.histogram().count()).isEqualTo(10_000);
        assertThat(recorder.histogram().percentile(50)).isCloseTo(6e6, withinPercentage(0.1));
        assertThat(recorder.histogram().count()).isEqualTo(12_000);
    }

    @Test
    void recordingAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Laps laps = new Laps(100_000, EpochClock.on(Clock.monotonic()));
        Stopwatch watch = new Stopwatch(100_000);
        LatencyRecorder recorder = new LatencyRecorder();
        long before = 0;
        for (int lap = 0; laps.next(); lap++) {
            watch.stop(watch.start());
            recorder.record(lap * 1_000L);
            // The first lap links and loads what the others use.
            before = lap == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
        }

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    }
}
