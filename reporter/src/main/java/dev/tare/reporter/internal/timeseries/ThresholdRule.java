package dev.tare.reporter.internal.timeseries;

import dev.tare.core.internal.stats.Distributions;
import dev.tare.core.internal.stats.Summary;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The ways to turn earlier values and a boundary into a limit. */
public enum ThresholdRule {
    STATIC,
    PERCENTAGE,
    Z_SCORE,
    T_TEST,
    LOG_NORMAL,
    IQR,
    DELTA_IQR;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the boundary is a probability, from 0.5 up to 1. */
    boolean takesProbability() {
        return this == Z_SCORE || this == T_TEST || this == LOG_NORMAL;
    }

    /**
     * One limit, or NaN if the history cannot give one.
     *
     * @param history values that differ unless this is a percentage, the newest first
     * @param side 1 for the upper limit and -1 for the lower
     */
    double limit(double[] history, double boundary, int side) {
        int n = history.length;
        double mean = StatUtils.mean(history);
        double deviation = Math.sqrt(StatUtils.variance(history));
        if (Double.isNaN(boundary)) {
            return Double.NaN;
        }
        Summary summary = Summary.of(history);
        return switch (this) {
            case STATIC -> boundary;
            case PERCENTAGE -> mean * (1 + side * boundary);
            case Z_SCORE -> mean + side * normal(boundary) * deviation;
            case T_TEST ->
                mean
                        + side
                                * Distributions.student(n - 1.0).inverseCumulativeProbability(boundary)
                                * deviation
                                * Math.sqrt(1 + 1.0 / n);
            case LOG_NORMAL -> logNormal(history, boundary, side);
            case IQR -> summary.median() + side * boundary * (summary.q3() - summary.q1());
            case DELTA_IQR -> summary.median() * (1 + side * boundary * deltaRange(history));
        };
    }

    private static double logNormal(double[] history, double boundary, int side) {
        double[] logs = Arrays.stream(history).map(Math::log).toArray();
        double centre = Math.exp(StatUtils.mean(logs));
        double upper = centre * Math.exp(normal(boundary) * Math.sqrt(StatUtils.variance(logs)));
        return StatUtils.min(history) <= 0 ? Double.NaN : centre + side * (upper - centre);
    }

    /** The interquartile range of the relative steps between neighbouring values. */
    private static double deltaRange(double[] history) {
        Summary steps = Summary.of(IntStream.range(1, history.length)
                .mapToDouble(i -> Math.abs((history[i] - history[i - 1]) / history[i - 1]))
                .toArray());
        return steps.q3() - steps.q1();
    }

    private static double normal(double probability) {
        return Distributions.normal().inverseCumulativeProbability(probability);
    }
}
