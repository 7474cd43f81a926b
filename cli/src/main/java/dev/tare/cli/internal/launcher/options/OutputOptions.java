package dev.tare.cli.internal.launcher.options;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Shard;
import dev.tare.reporter.internal.text.Style;
import dev.tare.reporter.internal.text.TextWriter;
import dev.tare.reporter.internal.write.Format;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that write a report. */
public final class OutputOptions {
    public static final String FORMATS = "Formats: text, json, jmh, csv, md, html, bmf, go, gha and codspeed.";

    @Mixin
    public Destinations destinations = new Destinations();

    @Mixin
    public ConfidenceOption confidence = new ConfidenceOption();

    @Option(names = "--histogram", description = "In text, draw the samples of each sample-mode result.")
    public boolean histograms;

    /** Fails now for any option that would fail once there is a report. */
    public void check() {
        confidence.level();
        destinations.check(Format.ofReports());
    }

    public boolean isText() {
        return destinations.shown() == Format.TEXT;
    }

    /** Works out the report of a live run. */
    public Report report(List<Measurement> measurements, List<Failure> failures, List<Shard> shards) {
        return Analysis.report(measurements, failures, confidence.level(), shards);
    }

    /** Ends a live run with its writes, and returns the exit code. */
    public int conclude(Report report, List<Runnable> writes) {
        if (!isText()) {
            report.failures().forEach(failure -> Console.say(failure.id().describe() + ": " + failure.reason()));
        }
        Console.ERR.println();
        return Destinations.attemptAll(writes, report.failures().isEmpty() ? ExitCode.OK : ExitCode.BENCHMARK_FAILED);
    }

    /** Writes the {@code text} format. */
    @FunctionalInterface
    public interface Text {
        void write(Style style, Writer out) throws IOException;
    }

    public List<Runnable> writes(Report report) {
        return writes(report, (style, out) -> new TextWriter(style, histograms).write(report, out));
    }

    public List<Runnable> writes(Report report, Text text) {
        return destinations.writes((format, style, out) -> {
            if (format == Format.TEXT) {
                text.write(style, out);
            } else {
                format.write(report, out);
            }
        });
    }
}
