package dev.tare.reporter.internal.text;

import dev.tare.core.internal.host.HugePages;
import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.pacing.Pacing;
import dev.tare.core.internal.sharing.SharingRows;
import dev.tare.core.internal.stats.Basis;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Table.Column;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@code text} format: a quiet table, with its findings as footnotes.
 *
 * @param histograms whether to draw the samples of sample-mode results
 */
public record TextWriter(Style style, boolean histograms) {

    public void write(Report report, Writer out) throws IOException {
        List<String> lines = new ArrayList<>();
        if (report.results().isEmpty()) {
            lines.add("No results.");
        } else {
            Footnotes footnotes = new Footnotes();
            lines.addAll(table(new ScoreRows(report), footnotes).lines(style));
            List<String> legend = legend(report.results());
            if (!legend.isEmpty()) {
                lines.add("");
            }
            legend.forEach(note -> style.wrap("", "  ", note).forEach(line -> lines.add(style.dim(line))));
            lines.addAll(footnotes.lines(style));
            if (histograms) {
                report.results().forEach(result -> lines.addAll(SampleBars.of(result, style)));
            }
        }
        if (!report.failures().isEmpty()) {
            lines.add("");
            lines.add(style.error("did not finish"));
            report.failures()
                    .forEach(failure ->
                            lines.addAll(style.wrap("  ", "    ", failure.id().describe() + ": " + failure.reason())));
        }
        Lines.write(lines, out);
    }

    private Table table(ScoreRows rows, Footnotes footnotes) {
        Table table = new Table(
                Column.left("Benchmark"),
                Column.left("Mode"),
                Column.right("Raw"),
                Column.right("Corrected").painted(style::bold),
                Column.right(rows.intervalHeading()),
                Column.left("Unit"),
                Column.right("Dev").painted(style::dim),
                Column.left("").painted(style::warning));
        for (ScoreRows.Row row : rows.rows()) {
            table.add(
                    row.name(),
                    row.mode(),
                    row.raw(),
                    row.corrected(),
                    row.interval(),
                    row.unit(),
                    row.deviation(),
                    footnotes.mark(row.findings()));
        }
        return table;
    }

    /** The notes that belong below a table of these results. */
    public static List<String> legend(List<Result> results) {
        List<String> notes = new ArrayList<>();
        if (Double.isFinite(median(results, Labels.WINDOW))) {
            notes.add("Clock: %s a read, %s steps. An empty window reads %s and can hide %s of work."
                    .formatted(
                            Numbers.duration(median(results, Labels.READ)),
                            Numbers.duration(median(results, Labels.STEP)),
                            Numbers.duration(median(results, Labels.WINDOW)),
                            Numbers.duration(median(results, Labels.HIDDEN))));
        }
        if (Double.isFinite(median(results, Labels.START))) {
            notes.add("Starting a process takes " + Numbers.duration(median(results, Labels.START))
                    + ", which is taken off.");
        }
        if (results.stream().anyMatch(result -> result.measurement().figure(Labels.HUGE_PAGES) > 0)) {
            notes.add(HugePages.NOTE);
        }
        if (results.stream()
                .map(Result::measurement)
                .anyMatch(each -> each.figure(Labels.WARM_UP) < each.figure(Labels.DECLARED_WARM_UP))) {
            notes.add(Pacing.WARM_UP_CUT);
        }
        for (Result result : results) {
            SharingRows.read(result.measurement())
                    .filter(sharing -> sharing.conflicts().isEmpty())
                    .ifPresent(sharing -> notes.add(result.id().describe() + ": " + sharing.allClear()));
        }
        if (results.stream().anyMatch(TextWriter::lacksProfiler)) {
            notes.add("- No calibration, so the interval is the raw score's. To correct it, use tare run, or add"
                    + " -prof dev.tare.jmh.profile.TimerProfiler to JMH.");
        }
        if (results.stream().anyMatch(result -> result.basis() == Basis.WITHIN_FORK)) {
            notes.add(ScoreRows.WITHIN_FORK + " Within one fork only: another launch may land outside the interval.");
        }
        if (results.stream().anyMatch(result -> result.basis() == Basis.STATED)) {
            notes.add(ScoreRows.AS_STATED + " The interval as the file states it, which holds no iterations.");
        }
        return notes;
    }

    private static double median(List<Result> results, String label) {
        double[] values = results.stream()
                .mapToDouble(result -> result.measurement().figure(label))
                .filter(Double::isFinite)
                .toArray();
        return values.length == 0 ? Double.NaN : Summary.median(values);
    }

    /** The other reason for having no corrected score has a finding that explains it. */
    private static boolean lacksProfiler(Result result) {
        return result.score().corrected() == null
                && result.measurement().secondary().keySet().stream()
                        .noneMatch(label -> label.startsWith(Labels.UNSUPPORTED));
    }
}
