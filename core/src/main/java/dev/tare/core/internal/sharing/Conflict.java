package dev.tare.core.internal.sharing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A cache line, or several alike, that threads take from each other.
 *
 * @param weight the fraction of a thread's accesses that are involved, on the side that makes fewer
 * @param odds the fraction of the places where the object may land in which the two heaviest cells share a line
 */
public record Conflict(Kind kind, double weight, double odds, int lineBytes, List<ContendedBytes> cells)
        implements Serializable {

    private static final int MOST_CELLS = 8;

    /** What is shared, which decides what would help. */
    public enum Kind {
        /** Fields of one object, or static fields of one class. Padding moves them apart. */
        FIELDS,
        /** Fields of a class that the JVM loads too early to be padded. */
        JDK_FIELDS,
        /** Separate objects that are neighbours in the heap. A larger object alignment moves them apart. */
        NEIGHBOURS,
        /** Elements of one array. Only a change to the code moves them apart. */
        ELEMENTS,
        /** Bytes outside the heap, whose real addresses are known. */
        OFF_HEAP,
        /** The very same bytes: true sharing. */
        SAME_BYTES;

        /** Whether an experiment can move the cells apart. */
        public boolean canBePadded() {
            return this == FIELDS || this == NEIGHBOURS;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public Conflict {
        List<ContendedBytes> ranges = new ArrayList<>();
        for (ContendedBytes cell : cells) {
            int last = ranges.size() - 1;
            (last < 0 ? Optional.<ContendedBytes>empty() : ranges.get(last).joined(cell))
                    .ifPresentOrElse(range -> ranges.set(last, range), () -> ranges.add(cell));
        }
        cells = List.copyOf(ranges.subList(0, Math.min(MOST_CELLS, ranges.size())));
    }

    /** The line with a letter for each byte that a cell owns, then the cell behind each letter. */
    public List<String> drawing() {
        char[] bytes = ".".repeat(lineBytes).toCharArray();
        List<String> lines = new ArrayList<>();
        for (ContendedBytes cell : cells) {
            char letter = (char) ('A' + lines.size());
            Arrays.fill(
                    bytes,
                    Math.max(0, Math.min(lineBytes, cell.position())),
                    (int) Math.max(
                            0,
                            Math.min(lineBytes, cell.position() + cell.place().bytes())),
                    letter);
            lines.add(letter + "  " + cell.place().describe() + ", " + cell.use() + " at " + cell.source());
        }
        String words = new String(bytes).replaceAll("(.{8})", "$1 ");
        for (int start = 0, row = 0; start < words.length(); start += 72) {
            lines.add(row++, "| " + words.substring(start, Math.min(words.length(), start + 72)) + "|");
        }
        return lines;
    }
}
