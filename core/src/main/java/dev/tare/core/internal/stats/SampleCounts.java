package dev.tare.core.internal.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Values with the number of times that each was seen, such as one iteration of sample mode. Immutable. */
public final class SampleCounts implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] values;
    private final long[] counts;

    /** Takes values in ascending order, and their counts. */
    public SampleCounts(double[] values, long[] counts) {
        if (values.length != counts.length) {
            throw new IllegalArgumentException(values.length + " values with " + counts.length + " counts");
        }
        this.values = values.clone();
        this.counts = counts.clone();
    }

    public static SampleCounts of(SortedMap<Double, Long> counts) {
        return new SampleCounts(
                counts.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                counts.values().stream().mapToLong(Long::longValue).toArray());
    }

    public static SampleCounts merge(Collection<SampleCounts> parts) {
        SortedMap<Double, Long> counts = new TreeMap<>();
        parts.forEach(part -> part.addTo(counts));
        return of(counts);
    }

    /** The number of entries. */
    public int size() {
        return values.length;
    }

    public double value(int entry) {
        return values[entry];
    }

    public long count(int entry) {
        return counts[entry];
    }

    /** The number of samples. */
    public long total() {
        long total = 0;
        for (long count : counts) {
            total += count;
        }
        return total;
    }

    public double mean() {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * counts[i];
        }
        return sum / total();
    }

    /** The smallest value that at least the fraction {@code p} of the samples do not exceed; NaN if empty. */
    public double quantile(double p) {
        // 99.9% of 1,000 must be 999, whatever the rounding of the product.
        double rank = p * total() * (1 - 1e-12);
        long seen = 0;
        for (int i = 0; i < values.length; i++) {
            seen += counts[i];
            if (seen >= rank && counts[i] > 0) {
                return values[i];
            }
        }
        return Double.NaN;
    }

    /** How much the values that were seen only once raise the mean by lying above the 99th percentile. */
    public double loneTail() {
        double edge = quantile(0.99);
        double excess = 0;
        for (int i = 0; i < values.length; i++) {
            if (counts[i] == 1 && values[i] > edge) {
                excess += values[i] - edge;
            }
        }
        return excess / total();
    }

    /**
     * Moves every sample down by the same amount so that their mean becomes {@code mean}, but none below {@code floor}.
     * Samples that stop at the floor leave the others to move further: plain clamping would raise the mean.
     */
    public SampleCounts shiftedTo(double mean, double floor) {
        double excess = (mean - floor) * total();
        double shift = Double.POSITIVE_INFINITY;
        double sum = 0;
        long moving = 0;
        for (int i = values.length - 1; i >= 0 && excess > 0; i--) {
            sum += (values[i] - floor) * counts[i];
            moving += counts[i];
            shift = (sum - excess) / moving;
            if (i > 0 && values[i - 1] - shift <= floor) {
                break;
            }
        }
        double[] shifted = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            shifted[i] = Math.max(floor, values[i] - shift);
        }
        return new SampleCounts(shifted, counts);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SampleCounts that
                && Arrays.equals(values, that.values)
                && Arrays.equals(counts, that.counts);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + Arrays.hashCode(counts);
    }

    @Override
    public String toString() {
        return Arrays.toString(values) + " x " + Arrays.toString(counts);
    }

    /** The same samples in another unit. */
    public SampleCounts scaled(double factor) {
        return new SampleCounts(
                Arrays.stream(values).map(value -> value * factor).toArray(), counts);
    }

    /** The count of each value. */
    public SortedMap<Double, Long> counts() {
        SortedMap<Double, Long> byValue = new TreeMap<>();
        addTo(byValue);
        return byValue;
    }

    private void addTo(Map<Double, Long> byValue) {
        for (int i = 0; i < values.length; i++) {
            byValue.merge(values[i], counts[i], Long::sum);
        }
    }
}
