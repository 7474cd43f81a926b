package dev.tare.core.internal.calibration;

import java.util.function.LongSupplier;

/**
 * Finds the amount by which a clock advances at a time.
 *
 * <p>The smallest difference between two reads is the wrong answer when a read takes longer than a step. Differences
 * over a range of delays instead fall into clusters (20, 21, 29, 30, 31, 40 ...), and the step is their spacing.
 */
public final class ClockStep {
    private static final int READINGS = 4096;
    private static final int RANGE = 1024;
    private static final int WIDEST_CLUSTER = 4;
    private static final long PATIENCE_NS = 2_000_000_000;

    private ClockStep() {}

    /** The step of {@code clock}, in its own unit. This waits for a few ticks of a coarse clock; NaN if none comes. */
    public static double of(LongSupplier clock) {
        int[] counts = new int[RANGE];
        int standstills = 0;
        long delay = 1;
        for (int i = 0; i < READINGS; i++) {
            long start = clock.getAsLong();
            for (int spin = i & 15; spin > 0; spin--) {
                delay = delay * 31 + spin;
            }
            long difference = clock.getAsLong() - start;
            if (difference == 0) {
                standstills++;
            } else if (difference > 0 && difference < RANGE) {
                counts[(int) difference]++;
            }
        }
        counts[0] = (int) delay; // Keeps the delay alive; bin 0 is never read.
        if (standstills < READINGS / 100) {
            return spacing(counts);
        }
        double smallest = Double.POSITIVE_INFINITY;
        long deadline = System.nanoTime() + PATIENCE_NS;
        long last = clock.getAsLong();
        for (int ticks = 0; ticks < 4 && System.nanoTime() - deadline < 0; ) {
            // Reads follow each other closely, so that a fine clock does not advance twice between two of them.
            for (int read = 0; read < READINGS && ticks < 4; read++) {
                long now = clock.getAsLong();
                if (now != last) {
                    smallest = Math.min(smallest, (double) Math.abs(now - last));
                    ticks++;
                }
                last = now;
            }
        }
        return Double.isInfinite(smallest) ? Double.NaN : smallest;
    }

    /** The commonest distance between neighbouring clusters, or 1 where the differences run together. */
    private static double spacing(int[] counts) {
        int[] votes = new int[RANGE];
        int winner = 1;
        double previous = Double.NaN;
        int bin = 1;
        while (bin < RANGE) {
            int first = bin;
            int size = 0;
            double sum = 0;
            while (bin < RANGE && counts[bin] > 0) {
                size += counts[bin];
                sum += (double) counts[bin] * bin;
                bin++;
            }
            if (size > 0) {
                double centre = sum / size;
                int distance = bin - first > WIDEST_CLUSTER ? 1 : (int) Math.round(centre - previous);
                votes[distance] += size;
                if (distance > 0 && votes[distance] > votes[winner]) {
                    winner = distance;
                }
                previous = centre;
            }
            bin++;
        }
        return winner;
    }
}
