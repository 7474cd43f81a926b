package dev.tare.jmh.internal.fork.score;

import dev.tare.core.internal.calibration.RobustMean;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Times stand-ins for JMH's loops around a method that does nothing. They give reference costs for findings, and
 * nothing that is taken off a score. Like JMH's, they check a volatile field on each pass, which keeps the JIT from
 * unrolling them.
 */
final class HarnessLoops {
    private static final int WARM_UP_CALLS = 6_000;
    private static final int TIMINGS = 16;
    private static final int PASSES = 1 << 14;

    /** A reading is reused for this long, so that iterations of a few milliseconds do not each pay for one. */
    private static final long REUSE_NS = 90_000_000;

    /** Which loop. */
    enum Kind {
        /** Not a loop of JMH's but a chain of one-cycle steps, which gives the length of a processor cycle. */
        CYCLE,
        /** The loop around a method that does nothing. */
        EMPTY,
        /** The loop around a method whose result goes to a blackhole. */
        CONSUMING,
        /** Sample mode's loop, whose window also holds a branch that is rarely taken and so hard to predict. */
        SAMPLING
    }

    private final Kind kind;
    private final double[] timings = new double[TIMINGS];
    private final @Nullable Blackhole blackhole;

    private volatile long passes;
    private volatile int batch = 1;
    private int random = 1;
    private double latestNs = Double.NaN;
    private long latestAt;

    /** Makes the loop and has the JIT start on it. */
    HarnessLoops(Kind kind) {
        this.kind = kind;
        this.blackhole = kind == Kind.CONSUMING ? Blackholes.make().orElse(null) : null;
        passes = 40;
        for (int call = 0; call < WARM_UP_CALLS; call++) {
            once();
        }
        passes = PASSES;
    }

    /** Nanoseconds per cycle, pass or sampled window; NaN if this JMH gives out no blackhole. */
    double recentNs() {
        if (kind == Kind.CONSUMING && blackhole == null) {
            return Double.NaN;
        }
        if (Double.isNaN(latestNs) || System.nanoTime() - latestAt > REUSE_NS) {
            for (int i = 0; i < TIMINGS; i++) {
                timings[i] = once();
            }
            latestNs = RobustMean.of(timings, TIMINGS).value();
            latestAt = System.nanoTime();
        }
        return latestNs;
    }

    private double once() {
        return switch (kind) {
            case CYCLE -> cycle();
            case EMPTY -> empty();
            case CONSUMING -> consuming();
            case SAMPLING -> sampling();
        };
    }

    private double cycle() {
        int x = random;
        int y = batch;
        long done = 0;
        long start = System.nanoTime();
        do {
            // Each of the eight operations waits for the one before, and the JIT can merge none of them.
            x = (x ^ 0x55) + y;
            x = (x ^ 0x33) + y;
            x = (x ^ 0x0F) + y;
            x = (x ^ 0x71) + y;
        } while (++done < passes);
        long elapsed = System.nanoTime() - start;
        random = x;
        return elapsed / (8.0 * done);
    }

    private double empty() {
        long done = 0;
        long start = System.nanoTime();
        do {
            done++;
        } while (done < passes);
        return (double) (System.nanoTime() - start) / done;
    }

    private double consuming() {
        Blackhole sink = blackhole;
        if (sink == null) {
            return Double.NaN;
        }
        long done = 0;
        long start = System.nanoTime();
        do {
            sink.consume(start);
        } while (++done < passes);
        return (double) (System.nanoTime() - start) / done;
    }

    private double sampling() {
        int next = random;
        long done = 0;
        long samples = 0;
        long sum = 0;
        long start = 0;
        do {
            next = next * 134_775_813 + 1;
            boolean chosen = next >>> 24 == 0;
            if (chosen) {
                start = System.nanoTime();
            }
            int call = 0;
            while (call < batch) {
                call++;
            }
            if (chosen) {
                sum += System.nanoTime() - start;
                samples++;
            }
        } while (++done < passes);
        random = next;
        return (double) sum / Math.max(1, samples);
    }
}
