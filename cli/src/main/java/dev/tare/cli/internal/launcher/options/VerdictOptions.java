package dev.tare.cli.internal.launcher.options;

import dev.tare.gate.internal.launcher.stages.Gate;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that run pairs are to decide. */
public final class VerdictOptions {
    @Option(
            names = "--threshold",
            paramLabel = "T",
            description = "The smallest change that matters (default: ${DEFAULT-VALUE}).")
    String threshold;

    @Option(
            names = "--metric",
            paramLabel = "M",
            description = "Compare a metric, such as allocated, in place of the time.")
    @Nullable
    String metric;

    @Mixin
    ConfidenceOption confidence = new ConfidenceOption();

    public VerdictOptions(String usualThreshold) {
        this.threshold = usualThreshold;
    }

    public Gate.Settings settings(Duration maxTime, boolean warmUpFlags) {
        return new Gate.Settings(
                OptionValues.fraction("--threshold", threshold), confidence.level(), metric, maxTime, warmUpFlags);
    }
}
