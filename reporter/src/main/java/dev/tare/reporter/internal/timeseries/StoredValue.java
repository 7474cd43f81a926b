package dev.tare.reporter.internal.timeseries;

import dev.tare.core.internal.stats.Estimate;
import java.time.Instant;

/** One stored value of a measure, with its interval. */
public record StoredValue(Instant time, String commit, Estimate estimate) {
    public double value() {
        return estimate.score();
    }
}
