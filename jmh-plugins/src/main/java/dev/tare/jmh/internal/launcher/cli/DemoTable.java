package dev.tare.jmh.internal.launcher.cli;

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
import org.jspecify.annotations.Nullable;

/** The demo's last table: the fixture sample's raw and corrected scores beside the true ones. */
final class DemoTable {
    private DemoTable() {}

    static void write(Report report, Style style, Writer out) throws IOException {
        Table table = new Table(
                Column.left("Work"),
                Column.right("Raw"),
                Column.right("Corrected").painted(style::bold),
                Column.right("True"),
                Column.right("Raw error"),
                Column.right("Corrected error"));
        Map<Map<String, String>, Score> truths = scores(report, "Sample02Fixture.plain");
        scores(report, "Sample02Fixture.withFixture")
                .forEach((params, score) ->
                        add(table, "atomic increments, k=" + params.get("k"), score, truths.get(params)));
        scores(report, "Sample12Latency.chainedWithFixture")
                .forEach((params, score) -> add(
                        table,
                        "16 dependent multiplications",
                        score,
                        scores(report, "Sample12Latency.chained").get(params)));
        out.write("\n" + style.bold("One call under a per-invocation fixture") + "\n");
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

    private static void add(Table table, String work, Score score, @Nullable Score truth) {
        if (truth != null) {
            double plain = truth.raw().score();
            double raw = score.raw().score();
            double corrected = score.best().score();
            table.add(
                    work,
                    Numbers.duration(raw),
                    Numbers.duration(corrected),
                    Numbers.duration(plain),
                    error(raw, plain),
                    error(corrected, plain));
        }
    }

    private static String error(double ns, double truthNs) {
        return String.format(Locale.ROOT, "%+.1f ns", ns - truthNs);
    }
}
