package dev.tare.core.internal.stats;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.stat.StatUtils;

/** The probability, strictly between 0 and 1, that an interval covers the true mean. */
public record Confidence(double level) {
    public static final Confidence DEFAULT = new Confidence(0.95);

    /** Quantiles are found by a numerical search, and a report asks for the same few thousands of times. */
    private static final Map<Quantile, Double> QUANTILES = new ConcurrentHashMap<>();

    private record Quantile(double level, int degreesOfFreedom) {
        double value() {
            return Distributions.student(degreesOfFreedom).inverseCumulativeProbability((1 + level) / 2);
        }
    }

    public Confidence {
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException("confidence must lie between 0 and 1, not " + level);
        }
    }

    /** Half the width of Student's interval over the fork means, or over the iterations if there is one fork. */
    public double margin(Iterations values) {
        return margin(units(values));
    }

    /** Half the width of Student's interval for the mean of independent values: t s / sqrt(n). NaN below two. */
    public double margin(double[] values) {
        if (values.length < 2) {
            return Double.NaN;
        }
        return margin(Math.sqrt(StatUtils.variance(values)), values.length);
    }

    /** The same for {@code count} values with this standard deviation. */
    public double margin(double deviation, int count) {
        return quantile(count - 1) * deviation / Math.sqrt(count);
    }

    /**
     * The interval of a mean on a ratio scale: the score times and over one factor, which comes from the logarithms of
     * the values. It never reaches zero. Values that are not all positive get the symmetric interval.
     */
    public Estimate interval(double score, Iterations values) {
        double[] units = units(values);
        if (!(StatUtils.min(units) > 0)) {
            return Estimate.around(score, margin(units));
        }
        double factor = Math.exp(margin(Arrays.stream(units).map(Math::log).toArray()));
        return new Estimate(score, score / factor, score * factor);
    }

    private static double[] units(Iterations values) {
        return Basis.of(values) == Basis.FORKS ? values.forkMeans() : values.pooled();
    }

    /** Student's t, for a two-sided interval. */
    public double quantile(int degreesOfFreedom) {
        return QUANTILES.computeIfAbsent(new Quantile(level, degreesOfFreedom), Quantile::value);
    }
}
