package dev.tare.samples;

import dev.tare.jmh.Timer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Sometimes the time of an operation is not the figure of interest.
 *
 * <p>Parking for a millisecond takes about a millisecond. What matters to a scheduler is by how much it overshoots, on
 * average and at worst, and the score hides both. Named metrics carry them into every report.
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample08</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample08TimerLateness {
    private static final long DELAY_NS = 1_000_000;

    private DoubleConsumer meanLateness;
    private DoubleConsumer worstLateness;

    @Setup
    public void prepare(Timer timer) {
        meanLateness = timer.mean("lateness", "ns");
        worstLateness = timer.maximum("worst lateness", "ns");
    }

    @Benchmark
    public void park() {
        long due = System.nanoTime() + DELAY_NS;
        long late = -DELAY_NS;
        while (late < 0) {
            LockSupport.parkNanos(-late);
            late = System.nanoTime() - due;
        }
        meanLateness.accept((double) late);
        worstLateness.accept((double) late);
    }
}
