package dev.tare.cli.internal.launcher.options;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.gate.internal.launcher.rules.ProjectRules;
import dev.tare.gate.internal.launcher.stages.GateSettings;
import dev.tare.reporter.internal.compare.MetricComparison;
import dev.tare.reporter.internal.compare.Policy;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that compare two builds are to decide. */
public final class VerdictOptions {
    @Option(
            names = "--threshold",
            paramLabel = "T",
            description = "The smallest change that matters (default: 1%% in ab, 3%% in bisect, 0.5%% of work).")
    @Nullable
    String threshold;

    @Option(
            names = "--metric",
            paramLabel = "M",
            description = "Compare work, allocated or another metric in place of the time.")
    @Nullable
    String metric;

    @Mixin
    ConfidenceOption confidence = new ConfidenceOption();

    public boolean hasThreshold() {
        return threshold != null;
    }

    /**
     * The settings, with a threshold from the first place that has one.
     *
     * @param projectThreshold that of the project's file, if it has one
     * @param usualThreshold for anything but work
     */
    public GateSettings settings(
            @Nullable Double projectThreshold, double usualThreshold, Duration maxTime, boolean warmUpFlags) {
        double usual = CountedWork.METRIC.equals(metric)
                ? MetricComparison.usualThreshold(CountedWork.METRIC)
                : usualThreshold;
        return new GateSettings(
                threshold == null
                        ? Objects.requireNonNullElse(projectThreshold, usual)
                        : OptionValues.fraction("--threshold", threshold),
                confidence.level(),
                metric,
                maxTime,
                warmUpFlags,
                Policy.USUAL,
                ProjectRules.NONE);
    }
}
