package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.gate.internal.launcher.rules.ProjectRules;
import dev.tare.reporter.internal.compare.Policy;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What is compared, and how.
 *
 * @param metric what to compare in place of the time, if anything
 * @param maxTime for each row
 */
public record GateSettings(
        double threshold,
        Confidence confidence,
        @Nullable String metric,
        Duration maxTime,
        boolean warmUpFlags,
        Policy policy,
        ProjectRules project) {
    /** Whether the rows are judged by their counted work, and nothing is timed. */
    public boolean countsOnly() {
        return CountedWork.METRIC.equals(metric);
    }

    double threshold(BenchmarkId id) {
        return project.threshold(id, threshold);
    }

    public GateSettings withThreshold(double other) {
        return new GateSettings(other, confidence, metric, maxTime, warmUpFlags, policy, project);
    }

    public GateSettings with(Policy otherPolicy, ProjectRules otherProject) {
        return new GateSettings(threshold, confidence, metric, maxTime, warmUpFlags, otherPolicy, otherProject);
    }
}
