package dev.tare.reporter.internal.timeseries;

import dev.tare.core.internal.stats.Estimate;
import java.time.Instant;
import java.util.Optional;

/**
 * One stored value of a measure, with its interval.
 *
 * @param countedWith for counted work, what it depends on besides the code; otherwise empty
 * @param tree git's id of the commit's files; empty if it is unknown
 */
public record StoredValue(Instant time, String commit, Estimate estimate, String countedWith, String tree) {
    public StoredValue(Instant time, String commit, Estimate estimate, String countedWith) {
        this(time, commit, estimate, countedWith, "");
    }

    public StoredValue(Instant time, String commit, Estimate estimate) {
        this(time, commit, estimate, "");
    }

    /** Why this value may differ from an earlier one although the code does not; empty if there is no such reason. */
    public Optional<String> unlike(StoredValue earlier) {
        return countedWith.equals(earlier.countedWith)
                ? Optional.empty()
                : Optional.of("The work was counted with " + earlier.countedWith + ", and now with " + countedWith
                        + ", which can change it.");
    }

    public double value() {
        return estimate.score();
    }
}
