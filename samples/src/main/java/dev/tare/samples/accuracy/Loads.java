package dev.tare.samples.accuracy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Four everyday workloads, each a hundred equal steps. The system property {@code extra} adds that many steps, which
 * plants a slowdown of so many percent. The count is no constant, so the JIT compiles the same code for any.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Loads {
    static final List<String> NAMES = List.of("arithmetic", "lookups", "sorting", "allocating");

    private static final int KEYS = 1 << 14;
    private static final int PER_STEP = 16;

    private final Map<Integer, Integer> map = new HashMap<>();
    private final Integer[] keys = new SplittableRandom(1).ints(KEYS).boxed().toArray(Integer[]::new);
    private final int[] shuffled = new SplittableRandom(2).ints(128).toArray();
    private final int[] scratch = new int[shuffled.length];
    private int steps;
    private long state = 1;
    private int cursor;

    @Setup
    public void prepare() {
        steps = 100 + Integer.getInteger("extra", 0);
        Arrays.stream(keys).forEach(key -> map.put(key, key));
    }

    @Benchmark
    public long arithmetic() {
        long x = state;
        for (int i = 0; i < steps * PER_STEP; i++) {
            x = (x * 6364136223846793005L) ^ i;
        }
        state = x;
        return x;
    }

    @Benchmark
    public int lookups() {
        int sum = 0;
        for (int i = 0; i < steps * PER_STEP; i++) {
            sum += map.getOrDefault(keys[cursor++ & (KEYS - 1)], 0);
        }
        return sum;
    }

    @Benchmark
    public int[] sorting() {
        for (int i = 0; i < steps; i++) {
            System.arraycopy(shuffled, 0, scratch, 0, scratch.length);
            Arrays.sort(scratch);
        }
        return scratch;
    }

    @Benchmark
    public Object allocating() {
        Object chain = this;
        for (int i = 0; i < steps * PER_STEP; i++) {
            chain = new Object[] {chain};
        }
        return chain;
    }
}
