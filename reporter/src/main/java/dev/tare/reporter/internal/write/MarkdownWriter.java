package dev.tare.reporter.internal.write;

import dev.tare.core.internal.compare.Comparison;
import dev.tare.core.internal.compare.Verdict;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.reporter.internal.text.ChangeRows;
import dev.tare.reporter.internal.text.Lines;
import dev.tare.reporter.internal.text.ScoreRows;
import dev.tare.reporter.internal.text.TextWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.stream.Collectors;

/** The {@code md} format. */
public final class MarkdownWriter {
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
                        + Markdown.code(result.id().describe()) + ": " + Markdown.prose((finding.placed() + " " + finding.advice()).strip())
                        + (drawing.isEmpty() ? "" : "\n" + drawing));
            }
        }
        out.write(page.toString());
    }

    /** The rows that matter most come first, in case not all fit. */
    public static void write(Comparison comparison, Writer out) throws IOException {
        Markdown page = new Markdown();
        page.block("**" + ChangeRows.summary(comparison) + "**");
        comparison.warnings().forEach(warning -> page.block("> " + Markdown.prose(warning)));
        ChangeRows rows = new ChangeRows(comparison);
        page.table(
                "llrrlrrl",
                "Benchmark",
                "Mode",
                "Base",
                "New",
                "Unit",
                "Cost ratio",
                rows.intervalHeading(),
                "Verdict");
        rows.rows().stream()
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
        rows.notes().forEach(note -> page.block(Markdown.prose(note)));
        out.write(page.toString());
    }

    private static String name(String indented) {
        return (indented.startsWith(" ") ? "&emsp;" : "") + Markdown.code(indented.strip());
    }
}
