package dev.tare.core.latency;

import dev.tare.core.internal.stats.SampleCounts;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Sorts durations into bins with round edges. The edges are worked out in decimal, so that 0.3 is an edge exactly. */
final class Bins {
    private static final int[] ROUND = {1, 2, 5};

    private Bins() {}

    /** Bins from the shortest duration to {@code top}, and an open one if any duration lies beyond them. */
    static List<Histogram.Bin> of(SampleCounts nanos, double top, int most) {
        BigDecimal first = BigDecimal.valueOf(nanos.quantile(0));
        BigDecimal last = BigDecimal.valueOf(top);
        BigDecimal width = width(first, last, most);
        List<Histogram.Bin> bins = new ArrayList<>();
        int entry = 0;
        long left = nanos.total();
        BigDecimal edge = below(first, width).multiply(width);
        for (; edge.compareTo(last) <= 0; edge = edge.add(width)) {
            double end = edge.add(width).doubleValue();
            long count = 0;
            while (entry < nanos.size() && nanos.value(entry) < end) {
                count += nanos.count(entry++);
            }
            bins.add(new Histogram.Bin(edge.doubleValue(), end, count));
            left -= count;
        }
        if (left > 0) {
            bins.add(new Histogram.Bin(edge.doubleValue(), Double.POSITIVE_INFINITY, left));
        }
        return List.copyOf(bins);
    }

    /** The narrowest round width that needs no more than {@code most} bins, and is at least 1/10,000 of the values. */
    private static BigDecimal width(BigDecimal first, BigDecimal last, int most) {
        int smallest = last.signum() == 0 ? 0 : last.precision() - last.scale() - 4;
        for (int exponent = smallest; ; exponent++) {
            for (int round : ROUND) {
                BigDecimal width = BigDecimal.valueOf(round).scaleByPowerOfTen(exponent);
                if (below(last, width).subtract(below(first, width)).longValue() < most) {
                    return width;
                }
            }
        }
    }

    private static BigDecimal below(BigDecimal value, BigDecimal width) {
        return value.divide(width, 0, RoundingMode.FLOOR);
    }
}
