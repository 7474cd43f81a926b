package dev.tare.samples.accuracy;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The same bytecode on both sides. With the system property {@code apart} its reads lie far apart, and miss the cache.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Scattered {
    private static final int READS = 16;

    private final int[] table = new SplittableRandom(1).ints(1 << 24).toArray();
    private final int stride = Boolean.getBoolean("apart") ? 1_048_583 : 1;
    private int place;

    @Benchmark
    public int reads() {
        Blackhole.consumeCPU(2_000);
        for (int i = 0; i < READS; i++) {
            place = (place + stride + (table[place] & 1)) & (table.length - 1);
        }
        return place;
    }
}
