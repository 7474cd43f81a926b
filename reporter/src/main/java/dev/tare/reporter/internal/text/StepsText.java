package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.ReadableUnit;
import dev.tare.reporter.internal.timeseries.HistorySteps;
import dev.tare.reporter.internal.timeseries.LastingStep;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** The lasting steps of a history, for a terminal. */
public record StepsText(Style style) {
    public void write(HistorySteps history, Writer out) throws IOException {
        List<String> lines = new ArrayList<>(List.of(style.bold(history.summary())));
        for (HistorySteps.AtCommit commit : history.commits()) {
            lines.add("");
            lines.add(style.bold(Lines.printable(heading(commit))));
            if (!commit.note().isEmpty()) {
                style.wrap("  ", "  ", commit.note()).forEach(line -> lines.add(style.warning(line)));
            }
            for (LastingStep step : commit.steps()) {
                lines.addAll(style.wrap("  ", "    ", step.timeline().describe() + ": " + describe(step)));
                step.bisectCommand().ifPresent(command -> lines.add(style.dim("    " + Lines.printable(command))));
            }
        }
        Lines.write(lines, out);
    }

    public static String heading(HistorySteps.AtCommit commit) {
        return LastingStep.brief(commit.commit()) + ", measured on "
                + LocalDate.ofInstant(commit.time(), ZoneOffset.UTC);
    }

    /** Such as "worse than at 46f1a97238, from 125 to 150 ns/op, a cost ratio of 1.20 (1.15 .. 1.25)". */
    public static String describe(LastingStep step) {
        ReadableUnit unit = Scale.readable(step.timeline().unit(), step.before());
        return "%s than at %s, from %s to %s %s, a cost ratio of %s (%s .. %s)"
                        .formatted(
                                step.isWorse() ? "worse" : "better",
                                LastingStep.brief(step.previous().commit()),
                                unit.format(step.before()),
                                unit.format(step.after()),
                                unit.name(),
                                Numbers.significant(step.ratio().score()),
                                Numbers.significant(step.ratio().low()),
                                Numbers.significant(step.ratio().high()))
                + step.first()
                        .unlike(step.previous())
                        .map(reason -> ". " + reason)
                        .orElse("");
    }
}
