package dev.tare.cli.internal.launcher.options;

import dev.tare.core.internal.stats.Confidence;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --confidence}. */
public final class ConfidenceOption {
    @Option(names = "--confidence", paramLabel = "P", description = "Of the intervals, such as 99%% (default: 95%%).")
    @Nullable
    public String text;

    /** Empty if it is not given. */
    public Optional<Confidence> given() {
        return Optional.ofNullable(text).map(OptionValues::confidence);
    }

    public Confidence level() {
        return given().orElse(Confidence.DEFAULT);
    }
}
