package dev.tare.samples.accuracy;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Four kinds of work, each in sizes from about a nanosecond to about a microsecond. */
@State(Scope.Thread)
public class Work {
    private static final int TABLE = 4096;

    @Param("1")
    int size;

    private final AtomicLong counter = new AtomicLong();
    private final int[] table = new SplittableRandom(1).ints(TABLE).toArray();
    private long state = 1;

    /** Serialising work, which no clock read can overlap. */
    long atomics() {
        long last = 0;
        for (int i = 0; i < size; i++) {
            last = counter.incrementAndGet();
        }
        return last;
    }

    /** Latency-bound work: each step needs the one before, also from one call to the next. */
    long arithmetic() {
        long x = state;
        for (int i = 0; i < size; i++) {
            x = (x * 6364136223846793005L) ^ i;
        }
        state = x;
        return x;
    }

    /** Throughput-bound work: independent loads that hit the first-level cache. */
    int reads() {
        int sum = 0;
        for (int i = 0; i < size; i++) {
            sum += table[(i * 17) & (TABLE - 1)];
        }
        return sum;
    }

    /** A chain of small objects, which escapes through the return value. */
    Object allocation() {
        Object chain = this;
        for (int i = 0; i < size; i++) {
            chain = new Object[] {chain};
        }
        return chain;
    }
}
