package dev.tare.reporter.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Fits text into a terminal's lines. */
public final class Lines {

    private Lines() {}

    /** Spells out control characters, so that a user's text can neither break a line nor steer the terminal. */
    public static String printable(String text) {
        if (isPlain(text)) {
            return text;
        }
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
                out.append(c == '\n' ? "\\n" : c == '\t' ? "\\t" : String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.toString();
    }

    /** The columns that text takes up: two for East Asian characters and emoji, none for combining marks. */
    static int width(String text) {
        return isPlain(text)
                ? text.length()
                : text.codePoints().map(Lines::width).sum();
    }

    /** Whether it is all printable ASCII, as nearly every cell of a large table is. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private static int width(int c) {
        if (Character.getType(c) == Character.NON_SPACING_MARK) {
            return 0;
        }
        boolean wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
        return wide ? 2 : 1;
    }

    /** Breaks text at spaces, or inside a word that is too long. The first line starts with {@code lead}. */
    static List<String> wrap(String lead, String indent, String text, int columns) {
        List<String> lines = new ArrayList<>();
        String prefix = lead;
        String rest = printable(text);
        while (width(prefix) + width(rest) > columns) {
            int end = 0;
            for (int used = width(prefix); used + width(rest.codePointAt(end)) <= columns; ) {
                used += width(rest.codePointAt(end));
                end = rest.offsetByCodePoints(end, 1);
            }
            int space = rest.lastIndexOf(' ', end);
            lines.add(prefix + rest.substring(0, space > 0 ? space : end));
            rest = rest.substring(space > 0 ? space + 1 : end);
            prefix = indent;
        }
        lines.add(prefix + rest);
        return lines;
    }

    public static void write(List<String> lines, Writer out) throws IOException {
        for (String line : lines) {
            out.write(line + "\n");
        }
    }
}
