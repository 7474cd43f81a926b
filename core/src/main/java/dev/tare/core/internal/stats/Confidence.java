package dev.tare.core.internal.stats;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** The probability, strictly between 0 and 1, that an interval covers the true mean. */
public record Confidence(double level) {
    public static final Confidence DEFAULT = new Confidence(0.95);

    /** Quantiles are found by a numerical search, and a report asks for the same few thousands of times. */
    private static final Map<Quantile, Double> QUANTILES = new ConcurrentHashMap<>();

    private record Quantile(double level, int degreesOfFreedom) {
        double value() {
            return new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability((1 + level) / 2);
        }
    }

    public Confidence {
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException("confidence must lie between 0 and 1, not " + level);
        }
    }

    /** Half the width of Student's interval over the fork means, or over the iterations if there is one fork. */
    public double margin(Iterations values) {
        return margin(Basis.of(values) == Basis.FORKS ? values.forkMeans() : values.pooled());
    }

    /** Half the width of Student's interval for the mean of independent values: t s / sqrt(n). NaN below two. */
    public double margin(double[] values) {
        if (values.length < 2) {
            return Double.NaN;
        }
        double t = QUANTILES.computeIfAbsent(new Quantile(level, values.length - 1), Quantile::value);
        return t * Math.sqrt(StatUtils.variance(values) / values.length);
    }
}
