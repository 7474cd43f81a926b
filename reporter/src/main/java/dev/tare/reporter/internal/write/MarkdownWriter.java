package dev.tare.reporter.internal.write;

import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.text.CauseLines;
import dev.tare.reporter.internal.text.ChangeRows;
import dev.tare.reporter.internal.text.ComparisonSummary;
import dev.tare.reporter.internal.text.Lines;
import dev.tare.reporter.internal.text.ScoreRows;
import dev.tare.reporter.internal.text.TextWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The {@code md} format. */
public final class MarkdownWriter {
    private static final int MOST_REACHES = 20;

    private MarkdownWriter() {}

    public static void write(Report report, Writer out) throws IOException {
        Markdown page = new Markdown();
        if (report.results().isEmpty()) {
            page.block("No results.");
        } else {
            ScoreRows rows = new ScoreRows(report);
            page.table("llrrrll", "Benchmark", "Mode", "Raw", "Corrected", rows.intervalHeading(), "Unit", "Findings");
            for (ScoreRows.Row row : rows.rows()) {
                page.row(
                        name(row.name()),
                        row.mode(),
                        row.raw(),
                        Markdown.prose(row.corrected() + (row.method().isEmpty() ? "" : " (" + row.method() + ")")),
                        Markdown.prose(row.interval()),
                        Markdown.prose(row.unit()),
                        Markdown.prose(row.findings().stream()
                                .map(Finding::code)
                                .distinct()
                                .collect(Collectors.joining(", "))));
            }
            report.results().forEach(result -> causes(page, CauseLines.of(result)));
            TextWriter.legend(report.results())
                    .forEach(note -> page.block(Markdown.prose(note).replaceFirst("^-", "\\\\-")));
        }
        for (Failure failure : report.failures()) {
            page.block("**Did not finish:** " + Markdown.code(failure.id().describe()) + " "
                    + Markdown.prose(failure.reason()));
        }
        for (Result result : report.results()) {
            for (Finding finding : result.findings()) {
                String drawing = finding.drawing().stream()
                        .map(line -> "\n    " + Lines.printable(line))
                        .collect(Collectors.joining());
                page.block("**" + Markdown.prose(finding.code()) + "** in "
                        + Markdown.code(result.id().describe()) + ": "
                        + Markdown.prose((finding.placed() + " " + finding.advice()).strip())
                        + (drawing.isEmpty() ? "" : "\n" + drawing));
            }
        }
        out.write(page.toString());
    }

    /** Opens with one line to act on. Then come the rows that need a look, and the rest is folded. */
    public static void write(Comparison comparison, Writer out) throws IOException {
        Markdown page = new Markdown();
        ChangeRows rows = new ChangeRows(comparison);
        ComparisonSummary summary = new ComparisonSummary(comparison);
        page.block(summary.selection().map(line -> line + " ").orElse("") + "**" + summary.headline(Markdown::code)
                + "** " + Markdown.prose(summary.counts()));
        summary.gaps().forEach(gap -> page.block(Markdown.prose(gap)));
        Map<Boolean, List<ChangeRows.Row>> byInterest = rows.changes().stream()
                .collect(Collectors.partitioningBy(
                        MarkdownWriter::needsALook, Collectors.mapping(rows::row, Collectors.toList())));
        table(page, rows, byInterest.getOrDefault(true, List.of()));
        comparison.changes().forEach(change -> causes(page, CauseLines.of(change)));
        rows.reaches().stream().limit(MOST_REACHES).forEach(line -> page.block(Markdown.prose(line)));
        List<ChangeRows.Row> rest = byInterest.getOrDefault(false, List.of());
        comparison.warnings().forEach(warning -> page.block("> " + Markdown.prose(warning)));
        if (!rest.isEmpty() || !rows.notes().isEmpty()) {
            page.fold(rest.isEmpty() ? "Notes" : Words.count(rest.size(), "other benchmark"), () -> {
                table(page, rows, rest);
                rows.notes().forEach(note -> page.block(Markdown.prose(note)));
            });
        }
        if (!rows.sameCode().isEmpty()) {
            page.fold(
                    Words.count(rows.sameCode().size(), "benchmark") + " with the same code",
                    () -> rows.sameCode().forEach(row -> page.block("- " + name(row))));
        }
        out.write(page.toString());
    }

    private static void causes(Markdown page, List<String> lines) {
        lines.forEach(line -> page.block((line.startsWith(" ") ? "- " : "") + Markdown.prose(line.strip())));
    }

    private static boolean needsALook(Change change) {
        return change.verdict().isChange()
                || change.hasFailed()
                || (change.has(Caveats.NOT_MEASURED) && !change.reaches().isEmpty())
                || (change.allocation() != null && change.allocation().verdict().isChange());
    }

    /** The rows that matter most come first, in case not all fit. */
    private static void table(Markdown page, ChangeRows all, List<ChangeRows.Row> rows) {
        if (rows.isEmpty()) {
            return;
        }
        page.table(
                "llrrlrrl", "Benchmark", "Mode", "Base", "New", "Unit", "Cost ratio", all.intervalHeading(), "Verdict");
        rows.stream()
                .sorted(Comparator.comparing(ChangeRows.Row::verdict))
                .flatMap(row -> row.lines().stream())
                .forEach(row -> page.row(
                        name(row.name()),
                        row.mode(),
                        row.base(),
                        row.next(),
                        row.unit(),
                        row.ratio(),
                        row.interval(),
                        (row.verdict() == Verdict.REGRESSED
                                        ? "**regressed**"
                                        : row.verdict().label())
                                + Markdown.prose(" " + row.marks())));
    }

    private static String name(String indented) {
        return (indented.startsWith(" ") ? "&emsp;" : "") + Markdown.code(indented.strip());
    }
}
