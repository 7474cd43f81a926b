package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;

/** Gives the new cost over the base cost with an interval. Each implementation is one statistical assumption. */
public interface RatioEstimator {
    Estimate ratio(Confidence confidence);

    /** Whether the interval excludes 1 when it may miss the truth only this often. */
    default boolean differs(double errorRate) {
        if (!(1 - errorRate < 1)) {
            return false;
        }
        Estimate ratio = ratio(new Confidence(1 - errorRate));
        return ratio.low() > 1 || ratio.high() < 1;
    }
}
