package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.stats.Confidence;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a paired comparison is to decide of a row, and what it may spend on it.
 *
 * @param metric what is compared in place of the time, if anything
 * @param errors that of the whole suite, or of one shard of it
 */
public record PairingRules(
        double threshold,
        Confidence confidence,
        @Nullable String metric,
        ErrorBudget errors,
        Duration maxTime,
        int mostPairs) {
    public PairingRules withThreshold(double other) {
        return new PairingRules(other, confidence, metric, errors, maxTime, mostPairs);
    }

    /**
     * Whether what is compared is a mean. A percentile, or a count of rare events, can differ far more between
     * launches.
     */
    boolean comparesMeans() {
        return metric == null || ForkPair.isAllocation(metric);
    }
}
