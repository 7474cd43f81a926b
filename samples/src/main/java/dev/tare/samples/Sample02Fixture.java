package dev.tare.samples;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A per-invocation fixture puts the clock into the score.
 *
 * <p>To leave a {@code Level.Invocation} fixture out, JMH reads the clock before and after every call, and the window
 * between two reads is never zero. Call its length t. Both methods below do the same k increments, and the fixture is
 * empty, yet {@code withFixture} reads t more per call: an error of t/k per increment. It multiplies the score at k = 1
 * and is lost in the noise by k = 1,000.
 *
 * <p>The corrected score takes t off. The remedy is more work per call, or the inputs of sample 5.
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample02</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample02Fixture {
    private final AtomicLong counter = new AtomicLong();

    @Param({"1", "10", "100", "1000", "10000", "100000"})
    int k;

    /** Does nothing. That it exists is enough. */
    @State(Scope.Thread)
    public static class PerInvocation {
        @Setup(Level.Invocation)
        public void prepare() {}
    }

    @Benchmark
    public void plain() {
        increment();
    }

    @Benchmark
    public void withFixture(PerInvocation fixture) {
        increment();
    }

    private void increment() {
        for (int i = 0; i < k; i++) {
            counter.incrementAndGet();
        }
    }
}
