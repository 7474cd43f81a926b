package dev.tare.cli.internal.launcher.demo;

import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.text.Numbers;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.reporter.internal.text.Style;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/**
 * The demo's last table: raw and corrected scores under a fixture, beside those of a plain twin that took turns with
 * them.
 */
public final class DemoTable {
    private static final int PAIRS = 3;

    /** The work, its plain benchmark, the one with a fixture, and their options. */
    private static final List<List<String>> CASES = List.of(
            List.of("1 atomic increment", "Sample02Fixture.plain", "Sample02Fixture.withFixture", " -p k=1"),
            List.of("16 multiplications", "Sample12Latency.chained$", "Sample12Latency.chainedWithFixture", ""),
            List.of("100 atomic increments", "Sample02Fixture.plain", "Sample02Fixture.withFixture", " -p k=100"));

    private final Style style;
    private final Table table;

    public DemoTable(Style style) {
        this.style = style;
        this.table = new Table(
                Column.left("Work"),
                Column.right("Raw"),
                Column.right("Corrected").painted(style::bold),
                Column.right("True"),
                Column.right("Raw error"),
                Column.right("Corrected error (95%)"));
    }

    public void measure(List<BenchmarkModule> samples, StatusLog log, Origin origin) {
        for (List<String> row : CASES) {
            log.status("measuring " + row.get(0) + " by turns with its plain twin");
            PlainTwinTrial truth = PlainTwinTrial.measure(
                    samples, words(row.get(1) + row.get(3)), words(row.get(2) + row.get(3)), PAIRS, log, origin);
            synchronized (table) {
                table.add(
                        row.get(0),
                        Numbers.duration(truth.mean(PlainTwinTrial.Pair::rawNs)),
                        Numbers.duration(truth.mean(PlainTwinTrial.Pair::correctedNs)),
                        Numbers.duration(truth.mean(PlainTwinTrial.Pair::truthNs)),
                        String.format(
                                Locale.ROOT,
                                "%+.1f ns",
                                truth.error(PlainTwinTrial.Pair::rawNs).score()),
                        PlainTwinTrial.describe(truth.error(PlainTwinTrial.Pair::correctedNs)) + " ns");
            }
        }
    }

    public void write(Writer out) throws IOException {
        out.write("\n" + style.bold("One call under a per-invocation fixture") + "\n");
        out.write("The true value is the same work with no fixture, in forks that took turns with these.\n\n");
        synchronized (table) {
            out.write(String.join("\n", table.lines(style)) + "\n");
        }
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }
}
