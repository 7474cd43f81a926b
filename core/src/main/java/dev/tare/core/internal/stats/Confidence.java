package dev.tare.core.internal.stats;

import java.util.Arrays;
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
        return quantile(values.length - 1) * Math.sqrt(StatUtils.variance(values) / values.length);
    }

    /**
     * The mean of the h values that are left when {@code cut} are dropped at each end, with the interval t sqrt(S / h(h
     * - 1)). S is the sum of squares once the dropped values are pulled in to the nearest one kept.
     *
     * <p>With none dropped this is Student's interval. Otherwise t has h - 2 degrees of freedom: with Tukey and
     * McLaughlin's h - 1, a dozen normal values miss up to twice as often as they should at high confidence.
     */
    public Estimate trimmedMean(double[] values, int cut) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int kept = sorted.length - 2 * cut;
        Arrays.fill(sorted, 0, cut, sorted[cut]);
        Arrays.fill(sorted, cut + kept, sorted.length, sorted[cut + kept - 1]);
        double squares = StatUtils.variance(sorted) * (sorted.length - 1);
        int degrees = kept - (cut == 0 ? 1 : 2);
        double mean = StatUtils.mean(sorted, cut, kept);
        double margin = degrees < 1 ? Double.NaN : quantile(degrees) * Math.sqrt(squares / kept / (kept - 1));
        return new Estimate(mean, mean - margin, mean + margin);
    }

    private double quantile(int degreesOfFreedom) {
        return QUANTILES.computeIfAbsent(new Quantile(level, degreesOfFreedom), Quantile::value);
    }
}
