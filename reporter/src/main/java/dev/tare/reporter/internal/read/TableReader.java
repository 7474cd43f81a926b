package dev.tare.reporter.internal.read;

import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.files.TextInput;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the summary tables in some text, such as a console log or a Markdown file. JMH prints numbers without grouping,
 * so a comma in one is its decimal mark. A table does not tell the threads, which are taken to be 1.
 */
final class TableReader {
    static final String NUMBER = "-?\\d+(?:[.,]\\d+)?";

    private static final Pattern HEADER =
            Pattern.compile("Benchmark((?:\\s+\\(\\S+\\))*+)\\s+Mode\\s+(?:Cnt|Samples)\\s+Score\\b");
    private static final Pattern PARAM = Pattern.compile("\\((\\S+)\\)");
    private static final Pattern MODE =
            Pattern.compile("\\s(thrpt|avgt|sample|ss)(?=\\s+(?:[-\\d]|NaN|\\S{1,3} (?:0|10))|\\s*$)");

    /** Whatever stands where the signs for "about" and "plus or minus" belong is taken for them, however mangled. */
    private static final Pattern FIGURES = Pattern.compile("\\s+(?:\\d+\\s+)??(?:(?<score>" + NUMBER
            + "|NaN|-?Infinity)|[^\\s\\d]{1,3} (?<about>0|10[^\\s\\d]+))(?:\\s+[^\\s\\d]{1,3}\\s+(?<error>" + NUMBER
            + "|NaN))?\\s+(?<unit>[^\\s\\d-][^\\s]*|1/\\S+|---)\\s*");

    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /** The params of the current table, each with the column at which it ends. */
    private final Map<String, Integer> params = new LinkedHashMap<>();

    /** The columns, and the words, before "Benchmark": what a build tool puts before each line. */
    private int margin;

    private int marginWords;
    private boolean headed;

    private TableReader() {}

    static List<TableRow> rows(List<String> lines) {
        TableReader table = new TableReader();
        List<TableRow> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher header = HEADER.matcher(line);
            if (header.find()) {
                table.begin(line, header);
                continue;
            }
            Optional<TableRow> row = table.row(i + 1, line);
            boolean followsRow = !rows.isEmpty() && rows.get(rows.size() - 1).line() == i;
            if (row.isEmpty()
                    && followsRow
                    && i == lines.size() - 1
                    && line.matches(".*\\p{L}\\.\\p{L}\\S*(\\s+\\S+){0," + (table.params.size() + 1) + "}\\s*")) {
                throw TableRow.fault(i + 1, "the table ends in the middle of a row");
            }
            row.ifPresent(rows::add);
        }
        return rows;
    }

    static double number(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }

    private void begin(String line, Matcher header) {
        headed = true;
        margin = header.start();
        marginWords = words(line.substring(0, margin)).size();
        params.clear();
        Matcher param = PARAM.matcher(line).region(header.start(1), header.end(1));
        while (param.find()) {
            params.put(param.group(1), param.end());
        }
    }

    /** Below a header, whatever names a mode must be a row. Above one, only a whole row is. */
    private Optional<TableRow> row(int number, String line) {
        Matcher mode = MODE.matcher(line);
        Matcher figures = FIGURES.matcher(line);
        boolean named = false;
        while (mode.find()) {
            named = true;
            if (figures.region(mode.end(), line.length()).matches()) {
                return Optional.of(row(number, line.substring(0, mode.start()), mode.group(1), figures));
            }
        }
        if (named && headed && line.matches(".*\\p{L}\\.\\p{L}.*")) {
            throw TableRow.fault(number, "cannot read this row's count, score, error and unit; is it cut off?");
        }
        return Optional.empty();
    }

    private TableRow row(int number, String left, String mode, Matcher figures) {
        List<String> words = words(left).stream().skip(marginWords).toList();
        if (words.isEmpty()) {
            throw TableRow.fault(number, "the row has no benchmark's name");
        }
        List<String> values = words.size() == params.size() + 1
                ? words.subList(1, words.size())
                : byColumn(number, left, words.get(0));
        Map<String, String> given = new LinkedHashMap<>();
        Iterator<String> value = values.iterator();
        params.keySet().forEach(name -> given.put(name, TextInput.checked(value.next(), "line " + number)));
        given.values().removeIf("N/A"::equals);
        return new TableRow(
                number,
                TextInput.checked(TextInput.label(words.get(0)), "line " + number),
                Mode.labelled(mode).orElseThrow(),
                1,
                given,
                estimate(figures),
                figures.group("unit"));
    }

    /** Values with spaces in them can be told apart only if they still end where their headings do. */
    private List<String> byColumn(int number, String left, String name) {
        List<String> values = new ArrayList<>();
        int start = left.indexOf(name, Math.min(margin, left.length())) + name.length();
        for (int end : params.values()) {
            if (start > end || end > left.length() || (end < left.length() && left.charAt(end) != ' ')) {
                throw TableRow.fault(
                        number, "the params do not line up with the header; paste the table with its spacing");
            }
            values.add(left.substring(start, end).strip());
            start = end;
        }
        if (!left.substring(start).isBlank()) {
            throw TableRow.fault(number, "the row has params that no header above it names");
        }
        return values;
    }

    /** JMH prints a tiny score as about a power of ten, which stands for half a power either way. */
    private static Estimate estimate(Matcher figures) {
        String about = figures.group("about");
        if (about == null) {
            String error = figures.group("error");
            return Estimate.around(number(figures.group("score")), error == null ? Double.NaN : number(error));
        }
        if (!about.matches("10⁻[" + SUPERSCRIPTS + "]{1,2}")) {
            return Estimate.around(about.equals("0") ? 0 : Double.NaN, Double.NaN);
        }
        int power = about.substring(3).chars().map(SUPERSCRIPTS::indexOf).reduce(0, (high, low) -> 10 * high + low);
        return new Estimate(Math.pow(10, -power), Math.pow(10, -power - 0.5), Math.pow(10, -power + 0.5));
    }

    private static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
    }
}
