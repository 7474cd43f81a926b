package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.Report;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** The text of a smoke run, which says what works. Scores from a single cold call would only mislead. */
public final class SmokeText {
    private SmokeText() {}

    public static void write(Report report, Style style, Writer out) throws IOException {
        List<String> lines = new ArrayList<>();
        report.results()
                .forEach(result -> lines.addAll(
                        style.wrap("ok      ", " ".repeat(10), result.id().describe())));
        report.failures()
                .forEach(failure -> style.wrap(
                                "FAILED  ", " ".repeat(10), failure.id().describe() + ": " + failure.reason())
                        .forEach(line -> lines.add(style.error(line))));
        lines.add("");
        lines.add(report.results().size() + " ran, " + report.failures().size() + " did not.");
        Lines.write(lines, out);
    }
}
