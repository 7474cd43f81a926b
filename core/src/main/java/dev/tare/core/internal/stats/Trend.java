package dev.tare.core.internal.stats;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A straight line through the iterations of all forks, each fork at its own level.
 *
 * @param change the rise of the line from the first iteration to the last
 * @param t the slope over its standard error
 */
public record Trend(double change, double t, int freedom) {

    /** Empty where there are too few iterations to leave two degrees of freedom. */
    public static Optional<Trend> of(Iterations values) {
        List<double[]> forks = values.measuredForks();
        SimpleRegression line = new SimpleRegression(false);
        int longest = 0;
        for (double[] fork : forks) {
            double level = StatUtils.mean(fork);
            for (int i = 0; i < fork.length; i++) {
                line.addData(i - (fork.length - 1) / 2.0, fork[i] - level);
            }
            longest = Math.max(longest, fork.length);
        }
        int freedom = values.count() - forks.size() - 1;
        if (freedom < 2) {
            return Optional.empty();
        }
        double error = Math.sqrt(line.getSumSquaredErrors() / freedom / line.getXSumSquares());
        double t = Math.abs(line.getSlope()) / error;
        return Optional.of(new Trend(line.getSlope() * (longest - 1), t, freedom));
    }

    /** The probability of so steep a line among values with no trend. */
    public double p() {
        return Double.isNaN(t) ? 1 : 2 * Distributions.student(freedom).cumulativeProbability(-t);
    }
}
