package dev.tare.core.latency;

import dev.tare.core.internal.stats.SampleCounts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A distribution of durations, in nanoseconds. Immutable. Its statistics are exact for the durations that it was given,
 * and NaN if there were none; only its bins are coarse.
 */
public final class Histogram {
    private static final int USUAL_BINS = 12;
    private static final double WIDE_RANGE = 20;
    private static final double CROWDED = 0.9;

    private final SampleCounts nanos;
    private final double ceiling;

    /**
     * The durations from {@code fromNs} up to, but not including, {@code toNs}.
     *
     * @param toNs infinite for the bin that collects what lies beyond a clamp
     */
    public record Bin(double fromNs, double toNs, long count) {}

    private Histogram(SampleCounts nanos, double ceiling) {
        this.nanos = nanos;
        this.ceiling = ceiling;
    }

    /**
     * The distribution of some durations.
     *
     * @throws IllegalArgumentException if one is negative or not finite
     */
    public static Histogram of(double... nanos) {
        return of(Arrays.stream(nanos).boxed().collect(Collectors.groupingBy(ns -> ns, Collectors.counting())));
    }

    /**
     * The distribution of durations that come with the number of times that each occurred.
     *
     * @throws IllegalArgumentException if a duration or a count is negative or not finite
     */
    public static Histogram of(Map<Double, Long> counts) {
        SortedMap<Double, Long> sorted = new TreeMap<>(counts);
        sorted.forEach(
                (ns, count) -> require(Double.isFinite(ns) && ns >= 0 && count >= 0, count + " times " + ns + " ns"));
        sorted.values().removeIf(count -> count == 0);
        return new Histogram(SampleCounts.of(sorted), Double.POSITIVE_INFINITY);
    }

    /** The number of durations. */
    public long count() {
        return nanos.total();
    }

    /** The shortest duration. */
    public double min() {
        return percentile(0);
    }

    /** The arithmetic mean. */
    public double mean() {
        return nanos.mean();
    }

    /** The longest duration. */
    public double max() {
        return percentile(100);
    }

    /** The shortest duration that {@code percent} of all, from 0 to 100, do not exceed. */
    public double percentile(double percent) {
        require(percent >= 0 && percent <= 100, "percentile " + percent);
        return nanos.quantile(percent / 100);
    }

    /** The same per repeat, for durations that each timed {@code repeats} operations. */
    public Histogram dividedBy(int repeats) {
        require(repeats > 0, repeats + " repeats");
        return new Histogram(nanos.scaled(1.0 / repeats), ceiling / repeats);
    }

    /** The same with bins only as far as {@code limitNs}, and one for the rest. The statistics do not change. */
    public Histogram clampedAt(double limitNs) {
        require(limitNs >= 0, "a clamp at " + limitNs + " ns");
        return new Histogram(nanos, limitNs);
    }

    /** The same {@linkplain #clampedAt clamped at} a percentile, so that a long tail does not squeeze the bins. */
    public Histogram clampedAtPercentile(double percent) {
        double limitNs = percentile(percent);
        return Double.isNaN(limitNs) ? this : clampedAt(limitNs);
    }

    /** At most {@code most} bins, and one more beyond a clamp. Their width is 1, 2 or 5 times a power of ten. */
    public List<Bin> bins(int most) {
        require(most > 0, most + " bins");
        return count() == 0 ? List.of() : Bins.of(nanos, Math.max(min(), Math.min(max(), ceiling)), most);
    }

    /**
     * The statistics, then a bar for each of at most {@code bins} bins, in ASCII. If {@link #bins} would put nearly all
     * durations into one, because a few are far longer, the bins grow by a factor instead. A clamp keeps them even.
     */
    public String format(int bins) {
        List<Bin> even = bins(bins);
        boolean crowded = bins > 2
                && ceiling == Double.POSITIVE_INFINITY
                && max() > WIDE_RANGE * Math.max(1, percentile(50))
                && even.get(0).count() >= CROWDED * (double) count();
        return Bars.of(
                this, crowded ? Bins.logarithmic(nanos, Math.min(max(), percentile(99.99)), bins) : even, crowded);
    }

    /** The statistics and about a dozen bars. */
    @Override
    public String toString() {
        return format(USUAL_BINS);
    }

    private static void require(boolean valid, String what) {
        if (!valid) {
            throw new IllegalArgumentException("a histogram cannot take " + what);
        }
    }
}
