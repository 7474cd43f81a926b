package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** An explanation in words: a heading, and below it an indented line for each method. No lines if there is none. */
public final class CauseLines {
    private CauseLines() {}

    public static List<String> of(Result result) {
        return lines("Where the time of " + result.id().describe() + " goes:", result.explanation(), "%.0f%%");
    }

    public static List<String> of(Change change) {
        String name = change.id().describe();
        Explanation bytes = change.allocation() == null
                ? Explanation.NONE
                : change.allocation().explanation();
        return Stream.concat(
                        lines(
                                "Where " + name + " changed, as a share of the base's time:",
                                change.explanation(),
                                "%+.1f%%")
                                .stream(),
                        lines("Where " + name + " changed, as a share of the base's allocation:", bytes, "%+.1f%%")
                                .stream())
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
        for (Explanation.Cause cause : explanation.causes()) {
            Estimate share = cause.share();
            lines.add(String.format(
                    Locale.ROOT,
                    "  " + percent + " (" + percent + " .. " + percent + ") %s%s",
                    100 * share.score(),
                    100 * share.low(),
                    100 * share.high(),
                    withoutPackage(cause.method()),
                    cause.call().isEmpty() ? "" : ", chiefly in " + withoutPackage(cause.call())));
        }
        if (!explanation.note().isEmpty()) {
            lines.add("  " + explanation.note());
        }
        return lines;
    }

    private static String withoutPackage(String name) {
        return name.replaceFirst("(?<![\\w.$])([a-z]\\w*\\.)+(?=[A-Z])", "");
    }
}
