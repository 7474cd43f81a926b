package dev.tare.cli.internal.launcher.options;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.gate.internal.launcher.stages.Gate;
import dev.tare.reporter.internal.compare.MetricComparison;
import java.time.Duration;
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

    /** Takes the threshold for a time, which holds unless one is given. */
    public Gate.Settings settings(double usualThreshold, Duration maxTime, boolean warmUpFlags) {
        double usual = CountedWork.METRIC.equals(metric)
                ? MetricComparison.usualThreshold(CountedWork.METRIC)
                : usualThreshold;
        return new Gate.Settings(
                threshold == null ? usual : OptionValues.fraction("--threshold", threshold),
                confidence.level(),
                metric,
                maxTime,
                warmUpFlags);
    }
}
