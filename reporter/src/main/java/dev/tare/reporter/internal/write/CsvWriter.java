package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.stats.Estimate;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** RFC 4180 CSV with a row per result and per group member, and a column per param and per metric. */
public final class CsvWriter {
    private static final List<String> COLUMNS = List.of(
            "benchmark",
            "mode",
            "threads",
            "unit",
            "raw",
            "raw_low",
            "raw_high",
            "corrected",
            "corrected_low",
            "corrected_high",
            "below_resolution",
            "interval",
            "findings");
    private static final Pattern PLAIN_NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
    private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@].*|[\\t\\r].*", Pattern.DOTALL);
    private static final Estimate UNKNOWN = Estimate.around(Double.NaN, Double.NaN);

    private CsvWriter() {}

    public static void write(Report report, Writer out) throws IOException {
        Set<String> header = new LinkedHashSet<>(COLUMNS);
        List<Map<String, String>> rows = new ArrayList<>();
        for (Result result : report.results()) {
            result.scores().forEach((member, score) -> rows.add(row(result, member, score)));
        }
        rows.forEach(row -> header.addAll(row.keySet()));
        try (CsvGenerator csv = new CsvFactory()
                .enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING)
                .createGenerator(out)) {
            csv.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                    .setSchema(CsvSchema.emptySchema().withLineSeparator("\r\n"));
            writeLine(csv, header.stream().map(CsvWriter::text));
            for (Map<String, String> row : rows) {
                writeLine(csv, header.stream().map(column -> row.getOrDefault(column, "")));
            }
        }
    }

    private static Map<String, String> row(Result result, String member, Score score) {
        BenchmarkId id = result.id();
        Corrected corrected = score.corrected();
        Map<String, String> row = new LinkedHashMap<>();
        row.put("benchmark", text(member.isEmpty() ? id.benchmark() : id.benchmark() + ":" + member));
        row.put("mode", id.mode().label());
        row.put("threads", Integer.toString(result.measurement().scale(member).threads()));
        row.put("unit", text(result.unit()));
        put(row, "raw", score.raw());
        put(row, "corrected", corrected == null ? UNKNOWN : corrected.estimate());
        row.put("below_resolution", corrected == null ? "" : Boolean.toString(corrected.belowResolution()));
        row.put("interval", result.basis().label());
        id.params().forEach((name, value) -> row.put("param:" + name, text(value)));
        if (member.isEmpty()) {
            row.put(
                    "findings",
                    text(result.findings().stream()
                            .map(Finding::code)
                            .distinct()
                            .collect(Collectors.joining(" "))));
            result.metrics()
                    .forEach((name, metric) -> row.put(
                            name + " (" + metric.unit() + ")",
                            number(metric.estimate().score())));
        }
        return row;
    }

    private static void put(Map<String, String> row, String column, Estimate estimate) {
        row.put(column, number(estimate.score()));
        row.put(column + "_low", number(estimate.low()));
        row.put(column + "_high", number(estimate.high()));
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
    private static String text(String value) {
        return FORMULA.matcher(value).matches() && !PLAIN_NUMBER.matcher(value).matches() ? "'" + value : value;
    }

    private static void writeLine(CsvGenerator csv, Stream<String> cells) throws IOException {
        csv.writeStartArray();
        for (String cell : cells.toList()) {
            // Semicolons and tabs separate cells in some spreadsheets, and could otherwise start a formula mid-cell.
            csv.configure(CsvGenerator.Feature.ALWAYS_QUOTE_STRINGS, cell.contains(";") || cell.contains("\t"));
            csv.writeString(cell);
        }
        csv.writeEndArray();
    }
}
