package dev.tare.reporter.internal.text;

import dev.tare.core.internal.findings.WarmUpNotes;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.Basis;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Table.Column;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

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
            report.results().forEach(result -> lines.addAll(CauseLines.wrapped(CauseLines.of(result), style)));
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
                Column.left(rows.rows().stream().allMatch(row -> row.method().isEmpty()) ? "" : "Method")
                        .painted(style::dim),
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
                    row.method(),
                    footnotes.mark(row.findings()));
        }
        return table;
    }

    /** The notes that belong below a table of these results. */
    public static List<String> legend(List<Result> results) {
        List<String> notes = new ArrayList<>();
        if (Double.isFinite(median(results, figures -> figures.clock().read()))) {
            notes.add("Clock: %s a read, %s steps. An empty window reads %s and can hide %s of work."
                    .formatted(
                            Numbers.duration(
                                    median(results, figures -> figures.clock().read())),
                            Numbers.duration(
                                    median(results, figures -> figures.clock().step())),
                            Numbers.duration(
                                    median(results, figures -> figures.clock().window())),
                            Numbers.duration(
                                    median(results, figures -> figures.clock().hidden()))));
        }
        if (Double.isFinite(median(results, TextWriter::start))) {
            notes.add("Starting a process takes " + Numbers.duration(median(results, TextWriter::start))
                    + ", which is taken off.");
        }
        List<ProfilerFigures.PrecisionPlan> plans = results.stream()
                .flatMap(result ->
                        Stream.ofNullable(result.measurement().figures().precision()))
                .toList();
        if (plans.stream().anyMatch(ProfilerFigures.PrecisionPlan::hugePages)) {
            notes.add(WarmUpNotes.addedFlags(List.of(WarmUpNotes.HUGE_PAGES)));
        }
        if (plans.stream().anyMatch(plan -> plan.warmUpSeconds() < plan.declaredWarmUpSeconds())) {
            notes.add(WarmUpNotes.CUT_SHORT);
        }
        for (Result result : results) {
            Optional.ofNullable(result.measurement().figures().sharing())
                    .filter(sharing -> sharing.conflicts().isEmpty())
                    .ifPresent(sharing -> notes.add(result.id().describe() + ": " + sharing.allClear()));
            Optional.ofNullable(result.measurement().figures().work())
                    .filter(work -> !work.shares().isEmpty())
                    .ifPresent(work ->
                            notes.add("The work of " + result.id().describe() + " lies " + work.describe() + "."));
        }
        notes.addAll(AnchoringNotes.of(results));
        if (results.stream().anyMatch(TextWriter::lacksProfiler)) {
            notes.add("- No calibration, so the interval is the raw score's. To correct it, use tare run, or add"
                    + " -prof dev.tare.jmh.profile.TareProfiler to JMH.");
        }
        if (results.stream().anyMatch(result -> result.basis() == Basis.WITHIN_FORK)) {
            notes.add(ScoreRows.WITHIN_FORK + " Within one fork only: another launch may land outside the interval.");
        }
        if (results.stream()
                .anyMatch(result ->
                        result.basis() == Basis.STATED || result.score().isStated())) {
            notes.add(ScoreRows.AS_STATED
                    + " The interval as the file states it, since the data behind it is not there.");
        }
        return notes;
    }

    private static Series start(ProfilerFigures figures) {
        return figures.start() == null ? Series.MISSING : figures.start().cost();
    }

    private static double median(List<Result> results, Function<ProfilerFigures, Series> figure) {
        double[] values = results.stream()
                .mapToDouble(
                        result -> figure.apply(result.measurement().figures()).score())
                .filter(Double::isFinite)
                .toArray();
        return values.length == 0 ? Double.NaN : Summary.median(values);
    }

    /** The other reason for having no corrected score has a finding that explains it. */
    private static boolean lacksProfiler(Result result) {
        return result.score().corrected() == null
                && result.measurement().figures().timer("").corrected().isMissing()
                && result.measurement().figures().timers().values().stream()
                        .allMatch(timer -> timer.unsupported() == null);
    }
}
