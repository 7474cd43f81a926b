package dev.tare.reporter.internal.read;

import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.system.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;

/** Reads results from text that is not JSON. */
final class TextResults {
    static final int LONGEST_TEXT = 128 << 20;

    private static final int LONGEST_LINE = 1 << 16;
    private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;?]*[A-Za-z]");

    private TextResults() {}

    static List<String> lines(Reader reader) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[1 << 16];
        for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
            text.append(buffer, 0, count);
            if (text.length() > LONGEST_TEXT) {
                throw new BadInputException(
                        "it is longer than the " + (LONGEST_TEXT >> 20) + " MB that a CSV, table or log may be");
            }
        }
        return text.toString().lines().toList();
    }

    /** The results; none if the text is no CSV, table or log of JMH's. */
    static List<Measurement> read(List<String> text) throws IOException {
        // No row is this long, and searching such a line could take very long.
        List<String> lines = text.stream()
                .map(line ->
                        line.length() > LONGEST_LINE ? "" : COLOUR.matcher(line).replaceAll(""))
                .toList();
        return CsvReader.read(lines)
                .orElseGet(() -> LogReader.read(
                        lines.stream().map(line -> line.replace('\u00A0', ' ')).toList()));
    }
}
