package dev.tare.reporter.internal.text;

import java.util.List;

/**
 * What the place that text goes to can show.
 *
 * @param colour whether the text may carry ANSI colours
 * @param width the columns of a line
 */
public record Style(boolean colour, int width) {
    /** For files and pipes. */
    public static final Style PLAIN = new Style(false, 100);

    /** Breaks prose into lines, which are never longer than plain ones. The first starts with {@code lead}. */
    public List<String> wrap(String lead, String indent, String text) {
        return Lines.wrap(lead, indent, text, Math.min(width, PLAIN.width));
    }

    public String bold(String text) {
        return paint("1", text);
    }

    public String dim(String text) {
        return paint("2", text);
    }

    public String warning(String text) {
        return paint("33", text);
    }

    public String error(String text) {
        return paint("31", text);
    }

    private String paint(String code, String text) {
        return !colour || text.isBlank() ? text : "\033[" + code + "m" + text + "\033[0m";
    }
}
