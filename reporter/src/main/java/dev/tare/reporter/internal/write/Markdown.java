package dev.tare.reporter.internal.write;

import dev.tare.reporter.internal.text.Lines;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Builds a document in which users' text stays text, and which fits into a comment. */
final class Markdown {
    /** GitHub takes 65,536 characters. A table gets most of them, and the notes below it the rest. */
    private static final int TABLE_ROOM = 45_000;

    private static final int ROOM = 64_000;
    private static final Pattern BACKTICKS = Pattern.compile("`+");

    /** What GitHub would turn into a link or a mention whatever the escapes, then what a backslash can escape. */
    private static final Pattern SPECIAL =
            Pattern.compile("(@[\\w/-]+|#\\d+|\\bwww\\.[\\w./-]+|\\b\\w+://[\\w./:-]*)|[\\\\`*_\\[\\]<>|~&$]");

    private final StringBuilder text = new StringBuilder();
    private int leftOut;

    /** A name, as a code span that is safe inside a table. */
    static String code(String name) {
        String plain = Lines.printable(name).replace("|", "\\|");
        int longest = BACKTICKS
                .matcher(plain)
                .results()
                .mapToInt(run -> run.group().length())
                .max()
                .orElse(0);
        String fence = "`".repeat(longest + 1);
        return longest == 0 && !plain.isEmpty() ? fence + plain + fence : fence + " " + plain + " " + fence;
    }

    /** A sentence. */
    static String prose(String sentence) {
        return SPECIAL.matcher(Lines.printable(sentence))
                .replaceAll(match ->
                        Matcher.quoteReplacement(match.group(1) == null ? "\\" + match.group() : code(match.group())));
    }

    void row(String... cells) {
        add("| " + String.join(" | ", cells) + " |\n", TABLE_ROOM);
    }

    /** Adds a block, with an empty line before it. */
    void block(String markdown) {
        add((text.isEmpty() ? "" : "\n") + markdown + "\n", ROOM);
    }

    /** Begins a table, with its rule made of {@code l} and {@code r} for each column's alignment. */
    void table(String alignments, String... headings) {
        String rule =
                alignments.chars().mapToObj(side -> side == 'r' ? "--:" : "---").collect(Collectors.joining(" | "));
        block("| " + String.join(" | ", headings) + " |\n| " + rule + " |");
    }

    /** Adds what {@code content} adds as a section that the reader opens. Its end is there however full the page is. */
    void fold(String title, Runnable content) {
        text.append("\n<details><summary>").append(title).append("</summary>\n");
        content.run();
        text.append("\n</details>\n");
    }

    @Override
    public String toString() {
        return leftOut == 0
                ? text.toString()
                : text + "\n_" + leftOut + " more rows and notes do not fit into a comment._\n";
    }

    private void add(String part, int room) {
        if (text.length() + part.length() <= room) {
            text.append(part);
        } else {
            leftOut++;
        }
    }
}
