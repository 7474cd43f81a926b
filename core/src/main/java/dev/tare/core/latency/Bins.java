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

    /**
     * The same with edges that grow by a factor. They are taken from 1, 2, 5, 10 and so on, or are every so many powers
     * of ten if those are too many.
     */
    static List<Histogram.Bin> logarithmic(SampleCounts nanos, double top, int most) {
        List<Double> edges = List.of();
        for (int stride = 1;
                edges.isEmpty() || edges.size() > most + 1;
                stride = stride == 1 ? ROUND.length : stride + ROUND.length) {
            edges = edges(nanos.quantile(0), top, stride);
        }
        List<Histogram.Bin> bins = new ArrayList<>();
        int entry = 0;
        for (int edge = 0; edge < edges.size() && entry < nanos.size(); edge++) {
            double end = edge + 1 < edges.size() ? edges.get(edge + 1) : Double.POSITIVE_INFINITY;
            long count = 0;
            while (entry < nanos.size() && nanos.value(entry) < end) {
                count += nanos.count(entry++);
            }
            bins.add(new Histogram.Bin(edges.get(edge), end, count));
        }
        return List.copyOf(bins);
    }

    /**
     * From the last edge that is not above {@code least} to the first above {@code top}. Whatever is below 1 ns shares
     * the first bin.
     */
    private static List<Double> edges(double least, double top, int stride) {
        List<Double> edges = new ArrayList<>(List.of(0.0));
        for (int step = 0; edges.get(edges.size() - 1) <= top; step += stride) {
            double edge = BigDecimal.valueOf(ROUND[step % ROUND.length])
                    .scaleByPowerOfTen(step / ROUND.length)
                    .doubleValue();
            if (edge <= least) {
                edges.clear();
            }
            edges.add(edge);
        }
        return edges;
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
