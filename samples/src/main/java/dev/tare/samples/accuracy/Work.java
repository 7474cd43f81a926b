package dev.tare.samples.accuracy;

import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Several kinds of work, in sizes from about a nanosecond to about a microsecond. An input gives the size. */
@State(Scope.Thread)
public class Work {
    private static final int TABLE = 4096;

    /** What is done {@code size} times. */
    public enum Kind {
        /** Nothing but reading the input. */
        NOTHING,
        /** Serialising work, which no clock read can overlap. */
        ATOMICS,
        /** Latency-bound work: each step needs the one before, also from one call to the next. */
        ARITHMETIC,
        /** Throughput-bound work: independent loads that hit the first-level cache. */
        READS,
        /** Look-ups in the JDK's map, each of which needs the one before. */
        HASH_MAP,
        /** Small objects that escape. */
        ALLOCATION;

        String options(String size) {
            return " -p kind=" + name() + " -p size=" + size;
        }

        String label(String size) {
            return name().toLowerCase(Locale.ROOT) + " " + size;
        }
    }

    @Param("ATOMICS")
    Kind kind = Kind.ATOMICS;

    @Param("1")
    int size;

    private final AtomicLong counter = new AtomicLong();
    private final int[] table = new SplittableRandom(1).ints(TABLE).toArray();
    private long state = 1;
    private final Map<Integer, Integer> successors =
            IntStream.range(0, 100).boxed().collect(Collectors.toMap(i -> i, i -> (i + 37) % 100));
    private Integer key = 0;

    /**
     * Makes this state old in every twin. Otherwise only one that allocates would pay G1's barrier for a store into it.
     */
    @Setup
    public void promote() {
        System.gc();
    }

    int[] input() {
        return new int[] {size};
    }

    /** A fork meets one kind only, so the JIT keeps one comparison and drops the other branches. */
    void perform(int[] input, Blackhole sink) {
        int count = input[0];
        if (kind == Kind.NOTHING) {
            sink.consume(count);
        } else if (kind == Kind.ATOMICS) {
            for (int i = 0; i < count; i++) {
                counter.incrementAndGet();
            }
        } else if (kind == Kind.ARITHMETIC) {
            state = arithmetic(state, count);
        } else if (kind == Kind.HASH_MAP) {
            for (int i = 0; i < count; i++) {
                key = successors.getOrDefault(key, key);
            }
        } else if (kind == Kind.READS) {
            sink.consume(reads(count));
        } else {
            sink.consume(allocation(count));
        }
    }

    private static long arithmetic(long seed, int count) {
        long x = seed;
        for (int i = 0; i < count; i++) {
            x = (x * 6364136223846793005L) ^ i;
        }
        return x;
    }

    private int reads(int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += table[(i * 17) & (TABLE - 1)];
        }
        return sum;
    }

    private Object allocation(int count) {
        Object chain = this;
        for (int i = 0; i < count; i++) {
            chain = new Object[] {chain};
        }
        return chain;
    }
}
