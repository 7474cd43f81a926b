package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The input of github-action-benchmark's {@code customSmallerIsBetter}. A file has one direction, so each rate is
 * turned into the time that one of its units takes.
 */
public final class GhaWriter {
    private static final Pattern RATE = Pattern.compile("(.+)/s(?:ec)?");

    private GhaWriter() {}

    public static void write(Report report, Writer out) throws IOException {
        ArrayNode entries = JsonNodeFactory.instance.arrayNode();
        ExportNames.of(report).forEach((name, result) -> {
            for (Measure measure : Measure.of(result)) {
                boolean score =
                        measure.name().equals(Measure.LATENCY) || measure.name().equals(Measure.THROUGHPUT);
                add(entries, score ? name : name + " " + measure.name(), measure, score ? extra(result) : "");
            }
        });
        JsonOutput.write(out, entries);
    }

    private static void add(ArrayNode entries, String name, Measure measure, String extra) {
        Estimate value = measure.estimate();
        String unit = measure.unit();
        Matcher rate = RATE.matcher(unit);
        // More garbage per second is no improvement, so the collector's rates keep their direction.
        if (rate.matches() && !measure.name().startsWith("gc.")) {
            value = new Estimate(1e9 / value.score(), 1e9 / value.high(), 1e9 / value.low());
            unit = "ns/" + rate.group(1).replaceFirst("^(op|item)s$", "$1");
        }
        if (Double.isFinite(value.score())) {
            ObjectNode entry =
                    entries.addObject().put("name", name).put("unit", unit).put("value", value.score());
            if (value.hasInterval()) {
                entry.put("range", Numbers.significant(value.low()) + " .. " + Numbers.significant(value.high()));
            }
            if (!extra.isEmpty()) {
                entry.put("extra", extra);
            }
        }
    }

    private static String extra(Result result) {
        return Stream.concat(
                        Stream.of((result.score().corrected() == null ? "uncorrected: " : "raw: ")
                                + Numbers.significant(result.score().raw().score()) + " " + result.unit()),
                        result.findings().stream().map(Finding::code).distinct())
                .collect(Collectors.joining("\n"));
    }
}
