package dev.tare.jmh.internal.probe.counting;

import java.time.Duration;
import java.util.function.LongSupplier;

/** Decides when warm-up is over. It looks each time the loop has run twice as often, so that launches agree. */
final class CountingWarmUp {
    /**
     * With the thresholds of the probe, a method that each run of the loop calls has reached the last tier by then.
     */
    static final int ENOUGH_RUNS = 2_048;

    /** Enough for methods that only some calls reach to be compiled too. */
    private static final int WANTED_RUNS = 16_384;

    private static final int MOST_RUNS = 1 << 19;

    /** Beyond {@link #ENOUGH_RUNS}, a doubling that would take longer than this is not worth its time. */
    private static final double MOST_DOUBLING_NS = 2.5e9;

    private final LongSupplier clock;
    private final LongSupplier compileMillis;
    private final long endNs;
    private long runs;
    private long lookedNs;
    private long compiledMs;
    private double runNs;

    CountingWarmUp(Duration budget, LongSupplier clock, LongSupplier compileMillis) {
        this.clock = clock;
        this.compileMillis = compileMillis;
        this.lookedNs = clock.getAsLong();
        this.endNs = lookedNs + budget.toNanos();
        this.compiledMs = compileMillis.getAsLong();
    }

    /** Takes note of one more run of the loop. */
    boolean isOver() {
        if (Long.bitCount(++runs) > 1) {
            return false;
        }
        long now = clock.getAsLong();
        long compiling = compileMillis.getAsLong() - compiledMs;
        // The thread waits for each compilation, and will not do so again.
        runNs = Math.max(0, (double) (now - lookedNs) - 1e6 * (double) compiling) / Math.max(1, runs / 2.0);
        lookedNs = now;
        compiledMs += compiling;
        double doublingNs = runNs * (double) runs;
        return (runs >= WANTED_RUNS && compiling == 0)
                || runs >= MOST_RUNS
                || (runs >= ENOUGH_RUNS && doublingNs > MOST_DOUBLING_NS)
                || (runs >= 4 && doublingNs > (double) (endNs - now));
    }

    long runs() {
        return runs;
    }

    /** How long one run took of late, with all that is not counted. */
    double runNs() {
        return runNs;
    }
}
