package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Distributions;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.RatioEstimator;

/**
 * Assumes that the log ratios of pairs are normal, and scatter by no more than a known bound or than they are seen to.
 * Unlike Student's test it needs no estimate of the scatter, so the larger a change is, the fewer pairs show it: one
 * for a factor of about 3, and two for about 2.
 */
record BoundedScatter(PairedForks pairs, double bound) implements RatioEstimator {
    /** Launches of one warm program differ by less than this, and those that are not warm by less than the second. */
    private static final double WARM = 0.3;

    private static final double COLD = 0.75;

    static BoundedScatter of(PairedForks pairs, boolean warm) {
        return new BoundedScatter(pairs, warm ? WARM : COLD);
    }

    /**
     * Whether the pairs so far show a change. It is asked after each pair, and each time takes half of the error rate
     * that is left.
     */
    boolean showsChange(double errorRate) {
        return Math.abs(pairs.log()) > bound && differs(Math.scalb(errorRate, -pairs.count()));
    }

    @Override
    public Estimate ratio(Confidence confidence) {
        double deviation = pairs.deviation() > bound ? pairs.deviation() : bound;
        return pairs.error()
                .ratio(
                        pairs.log(),
                        Distributions.normal().inverseCumulativeProbability((1 + confidence.level()) / 2)
                                * deviation
                                / Math.sqrt(pairs.count()));
    }
}
