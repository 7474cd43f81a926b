package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.stats.Confidence;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a paired comparison is to decide, and what it may spend on one row.
 *
 * @param metric what is compared in place of the time, if anything
 * @param share the part of the suite's error rate that these rows have, which is less than 1 in a shard
 */
public record PairingRules(
        double threshold,
        Confidence confidence,
        @Nullable String metric,
        double share,
        Duration maxTime,
        int mostPairs) {
    public double errorRate() {
        return share * (1 - confidence.level());
    }
}
