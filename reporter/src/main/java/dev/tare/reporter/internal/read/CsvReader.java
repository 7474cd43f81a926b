package dev.tare.reporter.internal.read;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.files.TextInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JMH's CSV and SCSV, also after a trip through a spreadsheet. Columns are found by their headings. */
final class CsvReader {
    private static final Pattern BENCHMARK = Pattern.compile("(?i)(?:^|([,;\t|]))[ \"]*Benchmark[ \"]*(?:([,;\t|])|$)");
    private static final Pattern PARAM = Pattern.compile("(?i)Param: *(.+)");
    private static final List<String> NEEDED = List.of("benchmark", "mode", "threads", "score", "unit");

    private final List<String> headings;
    private final Map<String, Integer> columns = new HashMap<>();

    /** The cells of a row, without surrounding white space, and the line on which it starts. */
    private record Line(int number, List<String> cells) {}

    private CsvReader(Line header) {
        headings = header.cells();
        for (int i = 0; i < headings.size(); i++) {
            String key = headings.get(i).toLowerCase(Locale.ROOT).replaceFirst("^score.error.*", "error");
            if (columns.putIfAbsent(key, i) != null && (NEEDED.contains(key) || key.equals("error"))) {
                throw TableRow.fault(header.number(), "there are two " + headings.get(i) + " columns");
            }
        }
        for (String needed : NEEDED) {
            if (!columns.containsKey(needed)) {
                throw TableRow.fault(header.number(), "the column " + needed + " is missing; is this JMH's CSV?");
            }
        }
    }

    /** Empty if no line is the header of such a file. Whatever comes before the header is a title. */
    static Optional<List<Measurement>> read(List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            Matcher header = BENCHMARK.matcher(lines.get(i));
            if (header.find() && lines.get(i).toLowerCase(Locale.ROOT).contains("threads")) {
                char delimiter = Objects.requireNonNullElse(header.group(2), header.group(1))
                        .charAt(0);
                String text = String.join("\n", lines.subList(i, lines.size())) + "\n";
                List<Line> rows = split(text, delimiter, i + 1);
                return Optional.of(new CsvReader(rows.get(0)).measurements(rows, delimiter));
            }
        }
        return Optional.empty();
    }

    private static List<Line> split(String text, char delimiter, int firstLine) {
        List<Line> rows = new ArrayList<>();
        int start = firstLine;
        try (CsvParser parser =
                new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES).createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                List<String> cells = new ArrayList<>();
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    cells.add(parser.getText());
                }
                rows.add(new Line(
                        start,
                        cells.stream()
                                .map(cell -> cell.replace('\u00A0', ' ').strip())
                                .toList()));
                start += 1
                        + (int) String.join("", cells)
                                .chars()
                                .filter(c -> c == '\n')
                                .count();
            }
        } catch (IOException e) {
            throw TableRow.fault(start, "a quotation is not closed where its cell ends");
        }
        return rows;
    }

    private List<Measurement> measurements(List<Line> lines, char delimiter) {
        List<Line> data = lines.stream()
                .filter(line -> !line.cells().equals(headings)
                        && !String.join("", line.cells()).isEmpty())
                .toList();
        List<Map.Entry<Integer, String>> numbers = new ArrayList<>();
        for (Line line : data) {
            if (line.cells().stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw TableRow.fault(
                        line.number(), "it has more cells than the header; quote values that hold '" + delimiter + "'");
            }
            numbers.add(Map.entry(line.number(), cell(line, "score")));
            numbers.add(Map.entry(line.number(), cell(line, "error")));
        }
        DecimalMark mark = DecimalMark.of(numbers, delimiter == ',');
        return TableRow.assemble(data.stream().map(line -> row(line, mark)).toList());
    }

    private TableRow row(Line line, DecimalMark mark) {
        int number = line.number();
        for (String needed : NEEDED) {
            if (cell(line, needed).isEmpty()) {
                throw TableRow.fault(number, "the " + needed + " is missing; the row is cut off, or is not a result");
            }
        }
        Map<String, String> params = new LinkedHashMap<>();
        for (int i = 0; i < headings.size(); i++) {
            Matcher param = PARAM.matcher(headings.get(i));
            if (param.matches() && i >= line.cells().size()) {
                throw TableRow.fault(number, "the row ends before " + headings.get(i));
            }
            if (param.matches() && !line.cells().get(i).isEmpty()) {
                params.put(param.group(1), TextInput.checked(line.cells().get(i), "line " + number));
            }
        }
        String mode = cell(line, "mode");
        String threads = cell(line, "threads").replaceFirst("[.,]0*$", "");
        if (!threads.matches("[1-9]\\d{0,5}")) {
            throw TableRow.fault(number, "'" + threads + "' is not a number of threads");
        }
        return new TableRow(
                number,
                TextInput.checked(TextInput.label(cell(line, "benchmark")), "line " + number),
                Mode.labelled(mode.toLowerCase(Locale.ROOT))
                        .orElseThrow(() -> TableRow.fault(number, "'" + mode + "' is not a mode")),
                Integer.parseInt(threads),
                params,
                Estimate.around(mark.parse(number, cell(line, "score")), mark.parse(number, cell(line, "error"))),
                cell(line, "unit"));
    }

    private String cell(Line line, String column) {
        int index = columns.getOrDefault(column, Integer.MAX_VALUE);
        return index < line.cells().size() ? line.cells().get(index) : "";
    }
}
