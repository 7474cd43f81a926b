package dev.tare.cli.internal.launcher.options;

import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.core.internal.model.Report;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Outcome;
import dev.tare.reporter.internal.text.ComparisonText;
import dev.tare.reporter.internal.write.ComparisonJson;
import dev.tare.reporter.internal.write.Format;
import dev.tare.reporter.internal.write.HtmlWriter;
import dev.tare.reporter.internal.write.JUnitWriter;
import dev.tare.reporter.internal.write.MarkdownWriter;
import java.util.List;

/** Delivers a comparison, for the commands that end in one. */
public final class Comparisons {
    public static final String FORMATS =
            "Exits with 1 if a benchmark regressed. Formats: text, md, html, json and junit.";

    private Comparisons() {}

    public static void check(Destinations destinations) {
        destinations.check(Format.TEXT, Format.MD, Format.HTML, Format.JSON, Format.JUNIT);
    }

    /** For a comparison that comes without its results. Returns the exit code. */
    public static int deliver(Comparison comparison, Destinations destinations) {
        return deliver(comparison, destinations, exitCode(comparison, none(comparison)));
    }

    /** Returns the given exit code, unless a write fails. */
    public static int deliver(Comparison comparison, Destinations destinations, int exitCode) {
        return Destinations.attemptAll(writes(comparison, none(comparison), destinations), exitCode);
    }

    private static Report none(Comparison comparison) {
        return new Report(List.of(), List.of(), comparison.confidence());
    }

    public static List<Runnable> writes(Comparison comparison, Report next, Destinations destinations) {
        return destinations.writes((format, style, out) -> {
            switch (format) {
                case MD -> MarkdownWriter.write(comparison, out);
                case HTML -> HtmlWriter.write(next, comparison, List.of(), out);
                case JSON -> ComparisonJson.write(comparison, out);
                case JUNIT -> JUnitWriter.write(comparison, out);
                default -> new ComparisonText(style).write(comparison, out);
            }
        });
    }

    public static int exitCode(Comparison comparison, Report next) {
        Outcome outcome = Outcome.of(comparison);
        if (!outcome.regressed().isEmpty()) {
            return ExitCode.REGRESSION;
        }
        return outcome.open().isEmpty() && next.failures().isEmpty() ? ExitCode.OK : ExitCode.BENCHMARK_FAILED;
    }
}
