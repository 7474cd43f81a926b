package dev.tare.jmh.internal.launcher.cli;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Style;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The demo's last table: the fixture sample's raw and corrected scores beside the true ones. */
final class DemoTable {
    private DemoTable() {}

    static void write(Report report, Style style, Writer out) throws IOException {
        Table table = new Table(
                Column.left("k"),
                Column.right("Raw"),
                Column.right("Corrected").painted(style::bold),
                Column.right("True"),
                Column.right("Raw error"),
                Column.right("Corrected error"));
        Map<Map<String, String>, Score> truths = scores(report, "Sample02Fixture.plain");
        scores(report, "Sample02Fixture.withFixture").forEach((params, score) -> {
            Score truth = truths.get(params);
            if (truth != null) {
                String k = requireNonNull(params.get("k"));
                int increments = Integer.parseInt(k);
                double raw = score.raw().score() / increments;
                double corrected = score.best().score() / increments;
                double plain = truth.raw().score() / increments;
                table.add(k, time(raw), time(corrected), time(plain), error(raw, plain), error(corrected, plain));
            }
        });
        out.write("\n" + style.bold("One atomic increment, timed k at a time under a per-invocation fixture") + "\n");
        out.write("The true value is the same work with no fixture.\n\n");
        for (String line : table.lines(style)) {
            out.write(line + "\n");
        }
    }

    private static Map<Map<String, String>, Score> scores(Report report, String benchmark) {
        Map<Map<String, String>, Score> scores = new LinkedHashMap<>();
        report.results().stream()
                .filter(result -> result.id().benchmark().endsWith(benchmark))
                .forEach(result -> scores.put(result.id().params(), result.score()));
        return scores;
    }

    private static String time(double ns) {
        return Numbers.duration(ns);
    }

    private static String error(double value, double truth) {
        return String.format(Locale.ROOT, "%+.0f%%", Math.rint(100 * (value / truth - 1)) + 0.0);
    }
}
