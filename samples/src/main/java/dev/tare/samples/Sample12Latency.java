package dev.tare.samples;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One call from start to finish takes longer than its share of a loop, if the calls do not depend on each other.
 *
 * <p>Each method does sixteen dependent multiplications. In {@code chained}, a call starts from the result of the last,
 * so a loop cannot overlap them, and the anchored score of {@code chainedWithFixture} agrees with it. In {@code
 * independent}, each call starts from the same field, and the processor works on several at once. The loop then reads
 * far less than the anchored score of {@code independentWithFixture}. Both are right: one is throughput, and the other
 * latency.
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample12</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample12Latency {
    private long value = 1;

    /** Makes JMH time each call by itself. */
    @State(Scope.Thread)
    public static class PerInvocation {
        @Setup(Level.Invocation)
        public void prepare() {}
    }

    @Benchmark
    public void chained() {
        value = mix(value);
    }

    @Benchmark
    public void chainedWithFixture(PerInvocation fixture) {
        value = mix(value);
    }

    @Benchmark
    public long independent() {
        return mix(value);
    }

    @Benchmark
    public long independentWithFixture(PerInvocation fixture) {
        return mix(value);
    }

    private static long mix(long seed) {
        long x = seed;
        for (int step = 1; step <= 16; step++) {
            x = (x * 0x9E3779B97F4A7C15L) ^ step;
        }
        return x;
    }
}
