package dev.tare.reporter.internal.timeseries;

import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds lasting changes of level in the logarithms of a series. A Hampel filter takes out lone outliers, and PELT
 * (Killick, Fearnhead and Eckley, 2012) proposes steps. The weakest is then dropped until all that remain stand out
 * from noise that is correlated from run to run, as a shared machine's is.
 */
final class StepDetector {
    private static final int SHORTEST = 3;
    private static final int WINDOW = 5;
    private static final double OUTLIER = 4;
    private static final double LEAST_STEP = Math.log(1.04);
    private static final double LEAST_NOISE = 0.002;

    /** Residuals around fitted levels understate their correlation by about this much. */
    private static final double CORRELATION_BIAS = 0.1;

    private final double[] values;
    private final double[] sums;

    /** The mean logarithm on either side, and the half-width of the 95% interval of their difference. */
    record Found(int index, double before, double after, double margin) {}

    private StepDetector(double[] values) {
        this.values = values;
        this.sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
    }

    static List<Found> find(double[] logs) {
        if (logs.length < 2 * SHORTEST) {
            return List.of();
        }
        double noise = noise(logs);
        int[] kept = IntStream.range(0, logs.length)
                .filter(i -> Math.abs(logs[i] - localMedian(logs, i)) <= OUTLIER * noise)
                .toArray();
        if (kept.length < 2 * SHORTEST) {
            return List.of();
        }
        StepDetector detector =
                new StepDetector(IntStream.of(kept).mapToDouble(i -> logs[i]).toArray());
        return detector.significant(detector.partition(3 * Math.log(kept.length) * noise * noise)).stream()
                .map(step -> new Found(
                        edge(logs, kept[step.index - 1], kept[step.index], step), step.before, step.after, step.margin))
                .toList();
    }

    /** The points that were left out between two levels go to the nearer one. */
    private static int edge(double[] logs, int last, int first, Found step) {
        int edge = first;
        while (edge - 1 > last && Math.abs(logs[edge - 1] - step.after) < Math.abs(logs[edge - 1] - step.before)) {
            edge--;
        }
        return edge;
    }

    /** From the differences of neighbours, which a step or an outlier changes in few places. */
    private static double noise(double[] logs) {
        double[] gaps = IntStream.range(1, logs.length)
                .mapToDouble(i -> Math.abs(logs[i] - logs[i - 1]))
                .toArray();
        double most = 4 * Summary.median(gaps);
        return Math.max(
                LEAST_NOISE,
                Math.sqrt(DoubleStream.of(gaps)
                                .map(gap -> Math.pow(Math.min(gap, most), 2))
                                .sum()
                        / gaps.length
                        / 2));
    }

    private static double localMedian(double[] logs, int at) {
        int from = Math.max(0, Math.min(at - WINDOW / 2, logs.length - WINDOW));
        double[] window = Arrays.copyOfRange(logs, from, from + WINDOW);
        Arrays.sort(window);
        return window[WINDOW / 2];
    }

    /** The bounds of the segments, from 0 to the length, that minimise the squared error plus a penalty for each. */
    private List<Integer> partition(double penalty) {
        double[] best = new double[sums.length];
        int[] from = new int[sums.length];
        int[] open = new int[sums.length];
        int count = 1;
        for (int end = SHORTEST; end < sums.length; end++) {
            if (end >= 2 * SHORTEST) {
                open[count++] = end - SHORTEST;
            }
            best[end] = Double.POSITIVE_INFINITY;
            for (int i = 0; i < count; i++) {
                double cost = best[open[i]] + cost(open[i], end) + penalty;
                if (cost < best[end]) {
                    best[end] = cost;
                    from[end] = open[i];
                }
            }
            int left = 0;
            for (int i = 0; i < count; i++) {
                // The slack keeps a start whose rival is still too young to begin a segment.
                if (best[open[i]] + cost(open[i], end) <= best[end] + penalty || end - from[end] < 2 * SHORTEST) {
                    open[left++] = open[i];
                }
            }
            count = left;
        }
        List<Integer> bounds = new ArrayList<>();
        for (int end = values.length; end > 0; end = from[end]) {
            bounds.add(0, end);
        }
        bounds.add(0, 0);
        return bounds;
    }

    /** The squared error of a segment, less the sum of its squares, which all partitions share. */
    private double cost(int from, int to) {
        double sum = sums[to] - sums[from];
        return -sum * sum / (to - from);
    }

    private double mean(int from, int to) {
        return (sums[to] - sums[from]) / (to - from);
    }

    private List<Found> significant(List<Integer> bounds) {
        // The largest of many t statistics passes this by chance in about one flat series of 300.
        double critical = Math.sqrt(2 * Math.log(values.length) + 9 + 100.0 / values.length);
        while (bounds.size() > 2) {
            double deviation = deviation(bounds);
            double quantile = Confidence.DEFAULT.quantile(values.length - bounds.size() + 1);
            List<Found> steps = IntStream.range(1, bounds.size() - 1)
                    .mapToObj(i -> new Found(
                            bounds.get(i),
                            mean(bounds.get(i - 1), bounds.get(i)),
                            mean(bounds.get(i), bounds.get(i + 1)),
                            quantile
                                    * deviation
                                    * Math.sqrt(1.0 / (bounds.get(i) - bounds.get(i - 1))
                                            + 1.0 / (bounds.get(i + 1) - bounds.get(i)))))
                    .toList();
            ToDoubleFunction<Found> strength = step ->
                    Math.abs(step.after - step.before) / Math.max(LEAST_STEP, critical * step.margin / quantile);
            Found weakest = Collections.min(steps, Comparator.comparingDouble(strength));
            if (strength.applyAsDouble(weakest) >= 1) {
                return steps;
            }
            bounds.remove(Integer.valueOf(weakest.index));
        }
        return List.of();
    }

    /** The deviation of the residuals, widened for their correlation as that of a first-order autoregression is. */
    private double deviation(List<Integer> bounds) {
        double squares = 0;
        double products = 0;
        for (int segment = 1; segment < bounds.size(); segment++) {
            double mean = mean(bounds.get(segment - 1), bounds.get(segment));
            double before = 0;
            for (int i = bounds.get(segment - 1); i < bounds.get(segment); i++) {
                double residual = values[i] - mean;
                squares += residual * residual;
                products += residual * before;
                before = residual;
            }
        }
        double correlation = squares == 0 ? 0 : Math.max(0, Math.min(0.8, products / squares + CORRELATION_BIAS));
        return Math.sqrt(squares / (values.length - bounds.size() + 1) * (1 + correlation) / (1 - correlation));
    }
}
