package dev.tare.core.internal.stats;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Describes a set of values in ways that a few wild ones cannot move much.
 *
 * @param mad the median distance from the median, unscaled
 * @param winsorizedMean the mean after the lowest and highest tenth are pulled in to the nearest value kept
 * @param relativeDeviation the sample standard deviation over the mean
 * @param mildOutliers the number of values from 1.5 to 3 interquartile ranges outside the quartiles
 * @param severeOutliers the number of values further out still
 */
public record Summary(
        int count,
        double min,
        double q1,
        double median,
        double q3,
        double max,
        double mad,
        double winsorizedMean,
        double relativeDeviation,
        int mildOutliers,
        int severeOutliers) {

    /** Summarises at least one value. */
    public static Summary of(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int n = sorted.length;
        double q1 = percentile(sorted, 25);
        double median = percentile(sorted, 50);
        double q3 = percentile(sorted, 75);
        double floor = sorted[n / 10];
        double ceiling = sorted[n - 1 - n / 10];
        int severe = outside(sorted, q1, q3, 3);
        return new Summary(
                n,
                sorted[0],
                q1,
                median,
                q3,
                sorted[n - 1],
                median(Arrays.stream(sorted).map(v -> Math.abs(v - median)).toArray()),
                StatUtils.mean(Arrays.stream(sorted)
                        .map(v -> Math.min(ceiling, Math.max(floor, v)))
                        .toArray()),
                relativeDeviation(sorted),
                outside(sorted, q1, q3, 1.5) - severe,
                severe);
    }

    /** The sample standard deviation over the mean; NaN below two values. */
    public static double relativeDeviation(double[] values) {
        return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values)) / StatUtils.mean(values);
    }

    /** The median of at least one value. */
    public static double median(double[] values) {
        return percentile(values, 50);
    }

    /**
     * Interpolates at the position 1 + p(n - 1), as R, NumPy and spreadsheets do by default. The Commons Math that
     * comes with older JMHs knows only p(n + 1).
     */
    private static double percentile(double[] values, double percent) {
        return StatUtils.percentile(values, (100 + percent * (values.length - 1)) / (values.length + 1));
    }

    private static int outside(double[] values, double q1, double q3, double ranges) {
        double reach = ranges * (q3 - q1);
        return (int) Arrays.stream(values)
                .filter(v -> v < q1 - reach || v > q3 + reach)
                .count();
    }
}
