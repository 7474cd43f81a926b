package dev.tare.reporter.internal.timeseries;

import dev.tare.core.internal.stats.Estimate;

/** The range outside which a value raises an alert. A missing end is NaN. */
public record Limits(double lower, double upper) {
    public static final Limits NONE = new Limits(Double.NaN, Double.NaN);

    public boolean excludes(double value) {
        return value < lower || value > upper;
    }

    public boolean exist() {
        return !Double.isNaN(lower) || !Double.isNaN(upper);
    }

    /** The limits that a value must pass for its interval to be clear of an earlier one's too. */
    public Limits clearOf(Estimate earlier, Estimate value) {
        return earlier.hasInterval() && value.hasInterval()
                ? new Limits(
                        Math.min(lower, earlier.low() - (value.high() - value.score())),
                        Math.max(upper, earlier.high() + (value.score() - value.low())))
                : this;
    }
}
