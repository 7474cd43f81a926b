package dev.tare.reporter.internal.text;

import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.text.Table.Column;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** A comparison for a terminal. */
public record ComparisonText(Style style) {

    public void write(Comparison comparison, Writer out) throws IOException {
        ChangeRows rows = new ChangeRows(comparison);
        Table table = new Table(
                Column.left("Benchmark"),
                Column.left("Mode"),
                Column.right("Base"),
                Column.right("New"),
                Column.left("Unit"),
                Column.right("Cost ratio").painted(style::bold),
                Column.right(rows.intervalHeading()),
                Column.left("Verdict").painted(this::paint));
        for (ChangeRows.Row row : rows.changes().stream()
                .flatMap(each -> rows.row(each).lines().stream())
                .toList()) {
            table.add(
                    row.name(),
                    row.mode(),
                    row.base(),
                    row.next(),
                    row.unit(),
                    row.ratio(),
                    row.interval(),
                    (row.verdict().label() + " " + row.marks()).strip());
        }
        ComparisonSummary summary = new ComparisonSummary(comparison);
        List<String> lines = new ArrayList<>();
        summary.selection().ifPresent(lines::add);
        style.wrap("", "  ", summary.headline(name -> name)).forEach(line -> lines.add(style.bold(line)));
        summary.gaps().forEach(gap -> lines.addAll(style.wrap("", "  ", gap)));
        if (!rows.changes().isEmpty()) {
            lines.add("");
            lines.addAll(table.lines(style));
        }
        comparison.changes().forEach(change -> lines.addAll(CauseLines.wrapped(CauseLines.of(change), style)));
        lines.add("");
        lines.addAll(style.wrap("", "  ", summary.counts()));
        rows.reaches().forEach(note -> lines.addAll(style.wrap("", "  ", note)));
        rows.notes().forEach(note -> lines.addAll(style.wrap("", "    ", note)));
        comparison
                .warnings()
                .forEach(warning -> style.wrap("", "  ", warning).forEach(line -> lines.add(style.warning(line))));
        Lines.write(lines, out);
    }

    private String paint(String verdict) {
        if (verdict.startsWith(Verdict.REGRESSED.label())) {
            return style.error(verdict);
        }
        return verdict.startsWith(Verdict.IMPROVED.label()) ? style.bold(verdict) : style.dim(verdict);
    }
}
