package dev.tare.samples;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Work whose result nobody uses is not done.
 *
 * <p>{@code discarded} counts bits and drops the count, so the JIT drops the counting, and the score is that of an
 * empty method. Tare measures an empty loop in the same fork and flags the match as {@code like-empty}.
 *
 * <p>The remedy is to return the result, as {@code returned} does.
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample03</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample03DeadCode {
    /** Not final, or the JIT could count the bits once and for all. */
    long word = 0x5DEECE66DL;

    @Benchmark
    public void discarded() {
        populationCount(word);
    }

    @Benchmark
    public long returned() {
        return populationCount(word);
    }

    /** Adds up neighbouring bits, then pairs, then nibbles, and lets a multiplication sum the eight bytes. */
    private static long populationCount(long bits) {
        long pairs = (bits & 0x5555555555555555L) + (bits >>> 1 & 0x5555555555555555L);
        long nibbles = (pairs & 0x3333333333333333L) + (pairs >>> 2 & 0x3333333333333333L);
        long bytes = (nibbles & 0x0F0F0F0F0F0F0F0FL) + (nibbles >>> 4 & 0x0F0F0F0F0F0F0F0FL);
        return (bytes * 0x0101010101010101L) >>> 56;
    }
}
