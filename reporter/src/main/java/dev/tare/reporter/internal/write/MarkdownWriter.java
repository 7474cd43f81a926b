package dev.tare.reporter.internal.write;

import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.text.CauseLines;
import dev.tare.reporter.internal.text.ChangeRows;
import dev.tare.reporter.internal.text.ComparisonSummary;
import dev.tare.reporter.internal.text.Lines;
import dev.tare.reporter.internal.text.RowGroups;
import dev.tare.reporter.internal.text.ScoreRows;
import dev.tare.reporter.internal.text.TextWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** The {@code md} format. */
public final class MarkdownWriter {
    private static final int MOST_FOLDED = 20;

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

    /** Opens with the outcome. Then come the rows that need attention, and the rest is folded. */
    public static void write(Comparison comparison, Writer out) throws IOException {
        Markdown page = new Markdown();
        ChangeRows rows = new ChangeRows(comparison);
        RowGroups groups = rows.groups();
        ComparisonSummary summary = new ComparisonSummary(comparison);
        page.block("**" + summary.headline(Markdown::code) + "** "
                + summary.selection().map(line -> line + " ").orElse("") + Markdown.prose(summary.counts()));
        summary.gaps().forEach(gap -> page.block(Markdown.prose(gap)));
        table(page, rows, groups.attention());
        causes(page, ChangeRows.causes(groups.attention()));
        rows.reaches(groups.attention()).forEach(line -> page.block(Markdown.prose(line)));
        List<String> notes = rows.notes(groups.attention());
        notes.forEach(note -> page.block(Markdown.prose(note)));
        comparison.warnings().forEach(warning -> page.block("> " + Markdown.prose(warning)));
        if (!groups.quiet().isEmpty()) {
            List<Change> listed = groups.quiet().stream()
                    .filter(row -> !row.has(Caveats.NOT_MEASURED))
                    .limit(comparison.policy() == null ? Long.MAX_VALUE : MOST_FOLDED)
                    .toList();
            page.fold(groups.quietLine(comparison), () -> {
                table(page, rows, listed);
                rows.notes(listed).stream()
                        .filter(note -> !notes.contains(note))
                        .forEach(note -> page.block(Markdown.prose(note)));
                if (listed.size() < groups.quiet().size()) {
                    page.block("The formats `json` and `html` have every row.");
                }
            });
        }
        out.write(page.toString());
    }

    private static void causes(Markdown page, List<String> lines) {
        lines.forEach(line -> page.block((line.startsWith(" ") ? "- " : "") + Markdown.prose(line.strip())));
    }

    /** The rows that matter most come first, in case not all fit. */
    private static void table(Markdown page, ChangeRows all, List<Change> rows) {
        if (rows.isEmpty()) {
            return;
        }
        page.table(
                "llrrlrrl", "Benchmark", "Mode", "Base", "New", "Unit", "Cost ratio", all.intervalHeading(), "Verdict");
        rows.stream()
                .flatMap(change -> all.row(change).lines().stream())
                .forEach(row -> page.row(
                        name(row.name()),
                        row.mode(),
                        row.base(),
                        row.next(),
                        row.unit(),
                        row.ratio(),
                        row.interval(),
                        (row.verdict() == Verdict.REGRESSED ? "**regressed**" : row.word())
                                + Markdown.prose(" " + row.marks())));
    }

    private static String name(String indented) {
        return (indented.startsWith(" ") ? "&emsp;" : "") + Markdown.code(indented.strip());
    }
}
