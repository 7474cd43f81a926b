package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Iterations;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The rule by which {@code --precision} stops adding forks.
 *
 * <p>Stopping at the first interval that is tight enough would favour forks that agree by luck. So it takes at least
 * five forks, and the interval must be that tight at half of the error rate too.
 *
 * @param target the greatest half-width of the fork-level interval, as a fraction of the score
 */
public record Precision(double target, Confidence confidence) {
    public static final int FEWEST_FORKS = 5;

    /** The score of each iteration: corrected if it can be. */
    public static Iterations scores(Result result) {
        Corrected corrected = result.score().corrected();
        return corrected == null ? result.measurement().primary().iterations() : corrected.iterations();
    }

    /** The half-width of the interval over the forks, as a fraction of their mean; NaN for one fork. */
    public static double reached(double[] forkMeans, Confidence confidence) {
        return confidence.margin(forkMeans) / StatUtils.mean(forkMeans);
    }

    public boolean isMet(double[] forkMeans) {
        return forkMeans.length >= FEWEST_FORKS
                && reached(forkMeans, new Confidence((1 + confidence.level()) / 2)) <= target;
    }
}
