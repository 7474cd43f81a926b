package dev.tare.gate.internal.launcher.bisect;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.text.Lines;
import dev.tare.reporter.internal.text.Style;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import dev.tare.reporter.internal.timeseries.LastingStep;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The outcome of a bisection, for a terminal. */
public record BisectText(Style style) {
    private static final int MOST_LISTED = 30;

    /** Takes what gives a commit's short id and subject. */
    public void write(Bisected outcome, UnaryOperator<String> describe, Writer out) throws IOException {
        List<String> lines = new ArrayList<>();
        if (outcome.commit() != null) {
            lines.add(style.bold(Lines.printable("The commit is " + describe.apply(outcome.commit()))));
        }
        lines.addAll(style.wrap("", "", outcome.conclusion()));
        if (outcome.commit() == null && !outcome.candidates().isEmpty()) {
            lines.add(Words.count(outcome.candidates().size(), "candidate") + ":");
            outcome.candidates().stream()
                    .limit(MOST_LISTED)
                    .forEach(commit -> lines.add("  " + Lines.printable(describe.apply(commit))));
        }
        Table table = new Table(
                Column.left("Base"),
                Column.left("New"),
                Column.right("Cost ratio"),
                Column.right("Interval"),
                Column.right("Pairs"),
                Column.left("Verdict"));
        for (Bisected.Compared each : outcome.comparisons()) {
            Change row = each.row();
            table.add(
                    LastingStep.brief(each.base()),
                    LastingStep.brief(each.next()),
                    Double.isNaN(row.ratio().score())
                            ? ""
                            : Numbers.significant(row.ratio().score()),
                    row.ratio().hasInterval()
                            ? Numbers.significant(row.ratio().low()) + " .. "
                                    + Numbers.significant(row.ratio().high())
                            : "",
                    Integer.toString(row.pairs().size()),
                    Stream.concat(
                                    Stream.of(row.verdict().label()),
                                    row.caveats().stream().map(Finding::code))
                            .collect(Collectors.joining(", ")));
        }
        lines.add("");
        lines.addAll(table.lines(style));
        outcome.comparisons().stream()
                .flatMap(each -> each.row().caveats().stream())
                .filter(caveat ->
                        List.of(Caveats.FAILED, Caveats.RESULTS_DIFFER).contains(caveat.code()))
                .map(Finding::message)
                .distinct()
                .forEach(text -> lines.addAll(style.wrap("", "  ", text)));
        Lines.write(lines, out);
    }
}
