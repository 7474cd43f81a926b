package dev.tare.reporter.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;

/** Aligned columns. The first holds names: one too long for the room that the others leave gets a line of its own. */
public final class Table {
    private static final String GAP = "  ";

    private final List<Column> columns;
    private final List<List<String>> rows = new ArrayList<>();

    /** A column's heading, alignment and colouring. */
    public record Column(String heading, boolean right, UnaryOperator<String> paint) {
        public static Column left(String heading) {
            return new Column(heading, false, UnaryOperator.identity());
        }

        public static Column right(String heading) {
            return new Column(heading, true, UnaryOperator.identity());
        }

        public Column painted(UnaryOperator<String> colouring) {
            return new Column(heading, right, colouring);
        }
    }

    public Table(Column... columns) {
        this.columns = List.of(columns);
        rows.add(this.columns.stream().map(Column::heading).toList());
    }

    /** Adds a row with a cell for each column. */
    public void add(String... cells) {
        rows.add(Arrays.stream(cells).map(Lines::printable).toList());
    }

    public List<String> lines(Style style) {
        int[] widths = new int[columns.size()];
        int room = style.width();
        for (int column = 1; column < widths.length; column++) {
            widths[column] = widest(column, Style.PLAIN.width());
            room -= widths[column] + GAP.length();
        }
        widths[0] = widest(0, room);

        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            boolean heading = lines.isEmpty();
            List<String> cells = new ArrayList<>(row);
            if (Lines.width(cells.get(0)) > widths[0]) {
                lines.addAll(style.wrap("", "    ", cells.set(0, "")));
            }
            StringJoiner line = new StringJoiner(GAP);
            for (int i = 0; i < widths.length; i++) {
                Column column = columns.get(i);
                String padding = " ".repeat(Math.max(0, widths[i] - Lines.width(cells.get(i))));
                String cell = heading ? style.dim(cells.get(i)) : column.paint().apply(cells.get(i));
                if (i == 0 || widths[i] > 0) {
                    line.add(column.right() ? padding + cell : cell + padding);
                }
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    private int widest(int column, int limit) {
        return rows.stream()
                .mapToInt(row -> Lines.width(row.get(column)))
                .filter(width -> width <= limit)
                .max()
                .orElse(0);
    }
}
