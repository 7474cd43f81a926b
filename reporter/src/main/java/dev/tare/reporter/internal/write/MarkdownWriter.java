package dev.tare.reporter.internal.write;

import dev.tare.core.internal.compare.Change;
import dev.tare.core.internal.compare.Comparison;
import dev.tare.core.internal.compare.Verdict;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.CauseLines;
import dev.tare.reporter.internal.text.ChangeRows;
import dev.tare.reporter.internal.text.Lines;
import dev.tare.reporter.internal.text.ScoreRows;
import dev.tare.reporter.internal.text.TextWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        page.block("**" + headline(comparison) + "** " + ChangeRows.summary(comparison));
        Iterator<Change> changes = comparison.changes().iterator();
        Map<Boolean, List<ChangeRows.Row>> byInterest =
                rows.rows().stream().collect(Collectors.partitioningBy(row -> needsALook(changes.next())));
        table(page, rows, byInterest.getOrDefault(true, List.of()));
        comparison.changes().forEach(change -> causes(page, CauseLines.of(change)));
        List<ChangeRows.Row> rest = byInterest.getOrDefault(false, List.of());
        comparison.warnings().forEach(warning -> page.block("> " + Markdown.prose(warning)));
        if (!rest.isEmpty() || !rows.notes().isEmpty()) {
            page.fold(
                    rest.isEmpty()
                            ? "Notes"
                            : rest.size() + (rest.size() == 1 ? " other benchmark" : " other benchmarks"),
                    () -> {
                        table(page, rows, rest);
                        rows.notes().forEach(note -> page.block(Markdown.prose(note)));
                    });
        }
        out.write(page.toString());
    }

    private static void causes(Markdown page, List<String> lines) {
        lines.forEach(line -> page.block((line.startsWith(" ") ? "- " : "") + Markdown.prose(line.strip())));
    }

    private static boolean needsALook(Change change) {
        return change.verdict().isChange()
                || change.hasFailed()
                || (change.allocation() != null && change.allocation().verdict().isChange());
    }

    private static String headline(Comparison comparison) {
        Optional<Change> worst = comparison.changes().stream()
                .filter(change -> change.verdict() == Verdict.REGRESSED)
                .max(Comparator.comparingDouble(change -> change.ratio().score()));
        if (worst.isPresent()) {
            return Markdown.code(worst.get().id().describe()) + " costs "
                    + Numbers.percent(worst.get().ratio().score() - 1) + " more"
                    + (comparison.count(Verdict.REGRESSED) > 1 ? ", and others regressed too" : "")
                    + ": look at it before you merge.";
        }
        if (comparison.changes().stream().anyMatch(Change::hasFailed)) {
            return "A benchmark failed, so it was not compared: fix it and run again.";
        }
        if (comparison.matched().changes().isEmpty()) {
            return "Nothing was compared: the two sides have no benchmark in common.";
        }
        return comparison.count(Verdict.INCONCLUSIVE) > 0
                ? "No regression was found, but not all could be ruled out."
                : "Nothing regressed.";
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
