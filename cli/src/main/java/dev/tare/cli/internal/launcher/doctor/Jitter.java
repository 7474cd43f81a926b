package dev.tare.cli.internal.launcher.doctor;

import dev.tare.core.internal.stats.Summary;
import java.util.function.LongSupplier;

/**
 * How steadily a busy thread runs.
 *
 * @param relativeDeviation of the work that it gets done in each 20 ms
 * @param interruptedShare the fraction of the time that it is kept from running
 * @param worstGapNs the longest that it is kept from running
 */
public record Jitter(double relativeDeviation, double interruptedShare, double worstGapNs) {
    private static final int SLICES = 50;
    private static final int WARM_UP_SLICES = 10;
    private static final long SLICE_NS = 20_000_000;

    /** Far longer than even a slow clock takes to read. */
    private static final long GAP_NS = 5_000;

    /** Reads the clock without rest for a second or so. A long gap between two reads is an interruption. */
    static Jitter of(LongSupplier clock) {
        double[] rates = new double[SLICES];
        long lost = 0;
        long worst = 0;
        long total = 0;
        for (int slice = -WARM_UP_SLICES; slice < SLICES; slice++) {
            Slice result = Slice.of(clock);
            if (slice >= 0) {
                rates[slice] = (double) result.reads / result.lengthNs;
                lost += result.lostNs;
                total += result.lengthNs;
                worst = Math.max(worst, result.worstNs);
            }
        }
        return new Jitter(Summary.of(rates).relativeDeviation(), (double) lost / total, (double) worst);
    }

    private record Slice(long reads, long lengthNs, long lostNs, long worstNs) {
        static Slice of(LongSupplier clock) {
            long start = clock.getAsLong();
            long last = start;
            long reads = 0;
            long lost = 0;
            long worst = 0;
            while (last - start < SLICE_NS) {
                long gap = clock.getAsLong() - last;
                last += gap;
                reads++;
                if (gap > GAP_NS) {
                    lost += gap;
                    worst = Math.max(worst, gap);
                }
            }
            return new Slice(reads, last - start, lost, worst);
        }
    }
}
