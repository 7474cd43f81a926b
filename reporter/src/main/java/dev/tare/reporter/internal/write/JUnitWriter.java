package dev.tare.reporter.internal.write;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Outcome;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.text.CauseLines;
import dev.tare.reporter.internal.text.ChangeRows;
import dev.tare.reporter.internal.text.Lines;
import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A comparison as JUnit XML, with a test case for each row. A case fails exactly if its row keeps the run from passing.
 */
public final class JUnitWriter {
    private JUnitWriter() {}

    public static void write(Comparison comparison, Writer out) throws IOException {
        Outcome outcome = Outcome.of(comparison);
        Map<BenchmarkId, String> elements = new HashMap<>();
        comparison.changes().stream()
                .filter(row -> row.has(Caveats.NOT_MEASURED) || row.hasFailed() || row.verdict() == Verdict.REMOVED)
                .forEach(row -> elements.put(row.id(), "skipped"));
        outcome.open().forEach(row -> elements.put(row.id(), "error"));
        outcome.regressed().forEach(row -> elements.put(row.id(), "failure"));
        ChangeRows rows = new ChangeRows(comparison);
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
        out.write(String.format(
                Locale.ROOT,
                "<testsuite name=\"tare\" tests=\"%d\" failures=\"%d\" errors=\"%d\" skipped=\"%d\">\n",
                comparison.changes().size(),
                Collections.frequency(elements.values(), "failure"),
                Collections.frequency(elements.values(), "error"),
                Collections.frequency(elements.values(), "skipped")));
        for (Change row : comparison.changes()) {
            testCase(row, elements.get(row.id()), rows.row(row), out);
        }
        out.write("</testsuite>\n</testsuites>\n");
    }

    private static void testCase(Change change, @Nullable String element, ChangeRows.Row row, Writer out)
            throws IOException {
        BenchmarkId id = change.id();
        int dot = id.isMethod() ? id.benchmark().lastIndexOf('.') : -1;
        String name = id.benchmark().substring(dot + 1)
                + id.describe().substring(id.shortName().length())
                + (id.threads() == 1 ? "" : " on " + id.threads() + " threads");
        double seconds = change.pairs().stream()
                .flatMap(pair -> Stream.of(pair.base(), pair.next()))
                .mapToDouble(side -> side.warmUpSeconds() + side.measuredSeconds())
                .sum();
        String figures = row.lines().stream().map(JUnitWriter::figures).collect(Collectors.joining("; "));
        out.write(String.format(
                Locale.ROOT,
                "  <testcase classname=\"%s\" name=\"%s\" time=\"%.3f\">\n",
                escape(dot < 0 ? "tare" : id.benchmark().substring(0, dot)),
                escape(name),
                seconds));
        String text = Stream.of(
                        List.of(figures),
                        change.caveats().stream().map(Finding::message).toList(),
                        CauseLines.of(change))
                .flatMap(List::stream)
                .map(JUnitWriter::escape)
                .collect(Collectors.joining("\n"));
        out.write(
                element == null
                        ? "    <system-out>" + text + "</system-out>\n"
                        : "    <" + element + " message=\"" + escape(figures) + "\">" + text + "</" + element + ">\n");
        out.write("  </testcase>\n");
    }

    private static String figures(ChangeRows.Row row) {
        return (row.name().startsWith(" ") ? row.name().strip() + " " : "")
                + row.word()
                + (row.ratio().isEmpty()
                        ? ""
                        : ": " + row.base() + " to " + row.next() + " " + row.unit() + ", a ratio of " + row.ratio()
                                + " (" + row.interval() + ")");
    }

    /**
     * XML has no way to hold control characters, halves of surrogate pairs or the two last characters of the basic
     * plane.
     */
    private static String escape(String text) {
        return Lines.printable(text)
                .replaceAll("[\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
