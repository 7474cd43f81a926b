package dev.tare.jmh.internal.cli;

import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.reporter.internal.text.TextWriter;
import dev.tare.reporter.internal.write.Format;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that write a report. */
final class OutputOptions {
    static final String FORMATS = "Formats: text, json, jmh, csv, md, html, bmf, go and gha.";

    @Mixin
    Destinations destinations = new Destinations();

    @Option(names = "--confidence", paramLabel = "P", description = Fractions.CONFIDENCE_HELP)
    @Nullable
    String confidence;

    @Option(names = "--histogram", description = "In text, draw the samples of each sample-mode result.")
    boolean histograms;

    /** Fails now for any option that would fail once there is a report. */
    void check() {
        confidence();
        destinations.check(Format.values());
    }

    boolean isText() {
        return destinations.shown() == Format.TEXT;
    }

    Optional<Confidence> confidence() {
        return Optional.ofNullable(confidence).map(Fractions::confidence);
    }

    List<Runnable> writes(Report report) {
        return destinations.writes((format, style, out) -> {
            if (format == Format.TEXT) {
                new TextWriter(style, histograms).write(report, out);
            } else {
                format.write(report, out);
            }
        });
    }
}
