package dev.tare.core.internal.calibration;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The timed loops of a calibration, for one thread. Each returns nanoseconds per pass.
 *
 * <p>Like a benchmark loop, each checks a volatile field on every pass. That keeps the JIT from unrolling it or from
 * holding the work's state in a register across passes.
 */
final class ClockLoops {
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private final AtomicLong counter = new AtomicLong();
    private volatile long passes;
    private long state = 1;

    ClockLoops(long passes) {
        this.passes = passes;
    }

    double reads() {
        long done = 0;
        long start = System.nanoTime();
        long end;
        do {
            end = System.nanoTime();
        } while (++done < passes);
        return (double) (end - start) / done;
    }

    double emptyWindows() {
        long done = 0;
        long sum = 0;
        do {
            long start = System.nanoTime();
            sum += System.nanoTime() - start;
        } while (++done < passes);
        return (double) sum / done;
    }

    double chains() {
        long done = 0;
        long start = System.nanoTime();
        do {
            state = chain(state);
        } while (++done < passes);
        return (double) (System.nanoTime() - start) / done;
    }

    double chainWindows() {
        long done = 0;
        long sum = 0;
        do {
            long start = System.nanoTime();
            state = chain(state);
            sum += System.nanoTime() - start;
        } while (++done < passes);
        return (double) sum / done;
    }

    double atomics() {
        long done = 0;
        long start = System.nanoTime();
        do {
            counter.incrementAndGet();
        } while (++done < passes);
        return (double) (System.nanoTime() - start) / done;
    }

    double atomicWindows() {
        long done = 0;
        long sum = 0;
        do {
            long start = System.nanoTime();
            counter.incrementAndGet();
            sum += System.nanoTime() - start;
        } while (++done < passes);
        return (double) sum / done;
    }

    /** Work that is all latency, and longer than a clock read: each step needs the one before. */
    private static long chain(long seed) {
        long x = seed;
        for (int step = 0; step < 32; step++) {
            x = (x * MULTIPLIER) ^ step;
        }
        return x;
    }
}
