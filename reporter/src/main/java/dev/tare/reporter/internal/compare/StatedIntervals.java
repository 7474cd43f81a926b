package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;

/** Assumes only that each side lies within its own interval, so that the ratio lies between their far ends. */
public record StatedIntervals(Measure before, Measure after) implements RatioEstimator {
    /** The intervals keep the confidence that they were stated with. NaN unless both values are positive. */
    @Override
    public Estimate ratio(Confidence confidence) {
        boolean rate = before.unit().endsWith("/s") || Mode.THROUGHPUT.isScoredIn(before.unit());
        Estimate top = floored(rate ? before : after);
        Estimate bottom = floored(rate ? after : before);
        return top.score() > 0 && bottom.score() > 0
                ? new Estimate(top.score() / bottom.score(), top.low() / bottom.high(), top.high() / bottom.low())
                : Estimate.around(Double.NaN, Double.NaN);
    }

    /** Less than one event or byte per operation is as good as none, and must not make a large ratio. */
    private static Estimate floored(Measure measure) {
        Estimate value = measure.estimate();
        return Counts.METRICS.contains(measure.name()) || measure.unit().equals("B/op")
                ? new Estimate(Math.max(1, value.score()), Math.max(1, value.low()), Math.max(1, value.high()))
                : value;
    }
}
