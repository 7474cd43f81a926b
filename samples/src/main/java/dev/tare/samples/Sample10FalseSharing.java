package dev.tare.samples;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Threads that share no data can still share a cache line.
 *
 * <p>One thread counts hits and another misses. Neither touches the other's counter, but the two fields are neighbours,
 * and a processor can write to a line only after taking it away from the other. The sharing profiler names the fields,
 * and then runs the benchmark with them padded to show what this costs.
 *
 * <p>The remedy is distance. The JVM reorders the fields of one class at will, but puts a superclass's first, so
 * {@code apart} builds its padding from a chain of classes.
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample10 -prof sharing</pre>
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NonAtomicVolatileUpdate") // Each counter has a single writer.
public class Sample10FalseSharing {

    @State(Scope.Group)
    public static class Counters {
        volatile long hits;
        volatile long misses;
    }

    public static class Hits {
        volatile long hits;
    }

    public static class Gap extends Hits {
        long p01, p02, p03, p04, p05, p06, p07, p08, p09, p10, p11, p12, p13, p14, p15, p16;
    }

    @State(Scope.Group)
    public static class PaddedCounters extends Gap {
        volatile long misses;
    }

    @Benchmark
    @Group("together")
    public void hit(Counters counters) {
        counters.hits++;
    }

    @Benchmark
    @Group("together")
    public void miss(Counters counters) {
        counters.misses++;
    }

    @Benchmark
    @Group("apart")
    public void paddedHit(PaddedCounters counters) {
        counters.hits++;
    }

    @Benchmark
    @Group("apart")
    public void paddedMiss(PaddedCounters counters) {
        counters.misses++;
    }
}
