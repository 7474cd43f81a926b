package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Distributions;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Assumes that the log costs of each side's forks are independent and normal, which gives Welch's interval. */
public record IndependentForks(Side base, Side next, SystematicError error) implements RatioEstimator {
    /** Stands in for the spread of forks where a side has too few. Runs on a shared machine vary by up to this much. */
    private static final double ASSUMED_SPREAD = 0.15;

    /** The degrees of freedom of a variance that is assumed and not estimated. */
    private static final double PLENTY = 1e4;

    /** The mean log cost of one side, and the variance of that mean. */
    record Side(double log, double variance, double freedom) {
        /** A cost that is below resolution stands at its upper bound, which allows for its own scatter. */
        static Side of(Result result, @Nullable Corrected corrected) {
            Scale scale = result.measurement().scale();
            if (corrected != null && corrected.belowResolution()) {
                return new Side(Math.log(scale.costNs(corrected.limit(scale))), 0, 1);
            }
            Estimate raw = result.score().raw();
            Iterations iterations =
                    corrected == null ? result.measurement().primary().iterations() : corrected.iterations();
            double[] forks = Arrays.stream(iterations.forkMeans())
                    .map(mean -> Math.log(scale.costNs(mean)))
                    .toArray();
            if (forks.length > 1) {
                return new Side(StatUtils.mean(forks), StatUtils.variance(forks) / forks.length, forks.length - 1.0);
            }
            double own = raw.hasInterval() ? (raw.high() - raw.score()) / raw.score() / 2 : 0;
            return new Side(
                    Math.log(scale.costNs((corrected == null ? raw : corrected.estimate()).score())),
                    own * own + ASSUMED_SPREAD * ASSUMED_SPREAD,
                    PLENTY);
        }
    }

    public double log() {
        return next.log - base.log;
    }

    boolean isAssumed() {
        return base.freedom == PLENTY || next.freedom == PLENTY;
    }

    @Override
    public Estimate ratio(Confidence confidence) {
        double variance = base.variance + next.variance;
        double freedom = variance
                * variance
                / (base.variance * base.variance / base.freedom + next.variance * next.variance / next.freedom);
        return error.ratio(
                log(),
                Math.sqrt(variance)
                        * Distributions.student(Double.isNaN(freedom) ? 1 : freedom)
                                .inverseCumulativeProbability((1 + confidence.level()) / 2));
    }
}
