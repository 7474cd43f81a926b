package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.compare.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** An explanation in words: a heading, and below it an indented line for each method. No lines if there is none. */
public final class CauseLines {
    private static final int MOST_METHODS = 5;

    private CauseLines() {}

    public static List<String> of(Result result) {
        return lines("Where the time of " + result.id().describe() + " goes:", result.explanation(), "%.0f%%");
    }

    public static List<String> of(Change change) {
        String where = "Where " + change.id().describe() + " changed, as a share of the base's ";
        Change bytes = change.allocation();
        Change work = change.work();
        return Stream.of(
                        lines(where + "time:", change.explanation(), "%+.1f%%"),
                        lines(where + "allocation:", bytes == null ? Explanation.NONE : bytes.explanation(), "%+.1f%%"),
                        lines(
                                where + "work:",
                                work != null && work.verdict().isChange() ? work.explanation() : Explanation.NONE,
                                "%+.1f%%"))
                .flatMap(List::stream)
                .toList();
    }

    /** The same for a terminal, after an empty line. */
    static List<String> wrapped(List<String> lines, Style style) {
        return lines.stream()
                .flatMap(line -> line.startsWith(" ")
                        ? style.wrap("  ", "      ", line.strip()).stream()
                        : Stream.concat(Stream.of(""), style.wrap("", "  ", line).stream()))
                .toList();
    }

    private static List<String> lines(String heading, Explanation explanation, String percent) {
        if (explanation.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of(heading));
        explanation.causes().stream().limit(MOST_METHODS).forEach(cause -> lines.add("  " + line(cause, percent)));
        if (explanation.causes().size() > MOST_METHODS) {
            lines.add("  The JSON names " + (explanation.causes().size() - MOST_METHODS) + " more.");
        }
        if (!explanation.note().isEmpty()) {
            lines.add("  " + explanation.note());
        }
        return lines;
    }

    private static String line(Explanation.Cause cause, String percent) {
        Estimate share = cause.share();
        return String.format(
                        Locale.ROOT,
                        share.low() < share.high() ? percent + " (" + percent + " .. " + percent + ") " : percent + " ",
                        100 * share.score(),
                        100 * share.low(),
                        100 * share.high())
                + Words.withoutPackage(cause.method()
                        + (cause.call().isEmpty() ? "" : ", chiefly in " + cause.call())
                        + (cause.detail().isEmpty() ? "" : " " + cause.detail()));
    }
}
