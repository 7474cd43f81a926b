package dev.tare.reporter.internal.text;

import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.text.Table.Column;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A comparison for a terminal. */
public record ComparisonText(Style style) {

    private static final int MOST_UNFOLDED = 4;

    public void write(Comparison comparison, Writer out) throws IOException {
        ChangeRows rows = new ChangeRows(comparison);
        RowGroups groups = rows.groups();
        // Those who compare two files have asked for every row.
        boolean folded = comparison.policy() != null
                && rows.changes().size() > MOST_UNFOLDED
                && !groups.quiet().isEmpty();
        List<Change> shown = folded ? groups.attention() : rows.changes();
        Table table = new Table(
                Column.left("Benchmark"),
                Column.left("Mode"),
                Column.right("Base"),
                Column.right("New"),
                Column.left("Unit"),
                Column.right("Cost ratio").painted(style::bold),
                Column.right(rows.intervalHeading()),
                Column.left("Verdict").painted(this::paint));
        for (ChangeRows.Row row :
                shown.stream().flatMap(each -> rows.row(each).lines().stream()).toList()) {
            table.add(
                    row.name(),
                    row.mode(),
                    row.base(),
                    row.next(),
                    row.unit(),
                    row.ratio(),
                    row.interval(),
                    (row.word() + " " + row.marks()).strip());
        }
        ComparisonSummary summary = new ComparisonSummary(comparison);
        List<String> lines = new ArrayList<>();

        style.wrap("", "  ", summary.headline(name -> name)).forEach(line -> lines.add(style.bold(line)));
        summary.selection().ifPresent(lines::add);
        summary.gaps().forEach(gap -> lines.addAll(style.wrap("", "  ", gap)));
        if (!shown.isEmpty()) {
            lines.add("");
            lines.addAll(table.lines(style));
        }
        if (folded && !shown.isEmpty()) {
            style.wrap("", "  ", groups.quietLine(comparison) + ".").forEach(line -> lines.add(style.dim(line)));
        }
        lines.addAll(CauseLines.wrapped(ChangeRows.causes(shown), style));
        lines.add("");
        lines.addAll(style.wrap("", "  ", summary.counts()));
        rows.reaches(shown).forEach(note -> lines.addAll(style.wrap("", "  ", note)));
        rows.notes(shown).forEach(note -> lines.addAll(style.wrap("", "    ", note)));
        comparison
                .warnings()
                .forEach(warning -> style.wrap("", "  ", warning).forEach(line -> lines.add(style.warning(line))));
        Lines.write(lines, out);
    }

    private String paint(String verdict) {
        if (Stream.of(Verdict.REGRESSED.label(), Caveats.FAILED, Caveats.UNCONFIRMED)
                .anyMatch(verdict::startsWith)) {
            return style.error(verdict);
        }
        return verdict.startsWith(Verdict.IMPROVED.label()) ? style.bold(verdict) : style.dim(verdict);
    }
}
