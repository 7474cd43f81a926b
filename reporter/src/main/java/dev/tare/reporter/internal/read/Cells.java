package dev.tare.reporter.internal.read;

import java.util.ArrayList;
import java.util.List;

/** Splits delimited text into rows of cells, as RFC 4180 and spreadsheets do. */
final class Cells {
    private Cells() {}

    /** The cells of a row, without surrounding white space, and the line on which it starts. */
    record Line(int number, List<String> cells) {}

    static List<Line> split(String text, char delimiter, int firstLine) {
        List<Line> rows = new ArrayList<>();
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        int line = firstLine;
        int start = firstLine;
        boolean quoted = false;
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at++);
            line += c == '\n' ? 1 : 0;
            if (c == '"' && quoted && text.startsWith("\"", at)) {
                cell.append(text.charAt(at++));
            } else if (c == '"' && (quoted || cell.toString().isBlank())) {
                quoted = !quoted;
            } else if (quoted || (c != delimiter && c != '\n')) {
                cell.append(c);
            } else {
                cells.add(cell.toString().replace('\u00A0', ' ').strip());
                cell.setLength(0);
                if (c == '\n') {
                    rows.add(new Line(start, List.copyOf(cells)));
                    cells.clear();
                    start = line;
                }
            }
        }
        if (quoted) {
            throw TableRow.fault(start, "the file ends inside a quotation");
        }
        return rows;
    }
}
