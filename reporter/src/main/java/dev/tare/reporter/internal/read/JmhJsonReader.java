package dev.tare.reporter.internal.read;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.SampleCounts;
import dev.tare.core.internal.wire.FigureDecoder;
import dev.tare.core.internal.wire.FigureEncoder;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads one entry of JMH's JSON. Tare's own files keep each measurement in the same shape. */
final class JmhJsonReader {
    private JmhJsonReader() {}

    /** Reads an entry of a file that JMH wrote, or that Tare wrote in the {@code jmh} format. */
    static Measurement read(JsonField entry) {
        return read(id(entry), entry, Iterations.NONE, null);
    }

    static Measurement read(BenchmarkId id, JsonField entry, Iterations warmup, @Nullable Origin origin) {
        boolean sampled = id.mode() == Mode.SAMPLE_TIME;
        JsonField primaryField = entry.get("primaryMetric");
        primaryField.get("score").magnitude();
        unit(primaryField.get("scoreUnit"), id);
        Series primary = series(primaryField, sampled);
        SortedMap<String, Series> secondary =
                new TreeMap<>(entry.get("secondaryMetrics").members(field -> series(field, sampled)));

        JsonField original = entry.get("secondaryMetrics").get(FigureEncoder.originalLabel(""));
        if (original.isPresent()) {
            unit(original.get("scoreUnit"), id);
        }
        return FigureDecoder.measurement(id, primary, secondary, warmup, settings(entry), origin);
    }

    static BenchmarkId id(JsonField entry) {
        String benchmark = entry.get("benchmark").text();
        JsonField mode = entry.get("mode");
        JsonField threads = entry.get("threads");
        // Off the JVM, kotlinx-benchmark runs one thread, and does not say so.
        int count = threads.isPresent() ? threads.count() : 1;
        if (count == 0) {
            throw threads.wrong("1 or more");
        }
        return new BenchmarkId(
                benchmark,
                Mode.labelled(mode.text()).orElseThrow(() -> mode.wrong("thrpt, avgt, sample or ss")),
                entry.get("params").members(JsonField::text),
                count);
    }

    /** The unit of a score, which must suit the mode. */
    static String unit(JsonField unit, BenchmarkId id) {
        boolean throughput = id.mode() == Mode.THROUGHPUT;
        if (!id.mode().isScoredIn(inJmhsWords(unit))) {
            throw unit.wrong(throughput ? "a throughput such as ops/s" : "a time such as ns/op");
        }
        return inJmhsWords(unit);
    }

    /** A second is {@code sec} to kotlinx-benchmark. */
    private static String inJmhsWords(JsonField unit) {
        return unit.text().replaceFirst("^ops/sec$", "ops/s").replaceFirst("^sec/op$", "s/op");
    }

    static Iterations iterations(JsonField forks) {
        return Iterations.of(forks.elements().stream()
                .map(fork ->
                        fork.elements().stream().mapToDouble(JsonField::number).toArray())
                .toArray(double[][]::new));
    }

    private static Series series(JsonField metric, boolean sampled) {
        JsonField confidence = metric.get("scoreConfidence");
        double score = metric.get("score").number();
        Estimate stated = confidence.isPresent()
                ? new Estimate(
                        score,
                        confidence.pair().get(0).number(),
                        confidence.pair().get(1).number())
                : Estimate.around(score, Double.NaN);
        List<List<SampleCounts>> samples = metric.get("rawDataHistogram").elements().stream()
                .map(fork -> fork.elements().stream().map(JmhJsonReader::tally).toList())
                .toList();
        Iterations iterations = samples.isEmpty()
                ? iterations(metric.get("rawData"))
                : Iterations.of(samples.stream()
                        .map(fork ->
                                fork.stream().mapToDouble(SampleCounts::mean).toArray())
                        .toArray(double[][]::new));
        SortedMap<Double, Double> percentiles = sampled ? percentiles(metric.get("scorePercentiles")) : new TreeMap<>();
        return new Series(inJmhsWords(metric.get("scoreUnit")), stated, iterations, samples, percentiles);
    }

    private static SampleCounts tally(JsonField histogram) {
        SortedMap<Double, Long> counts = new TreeMap<>();
        for (JsonField bucket : histogram.elements()) {
            List<JsonField> pair = bucket.pair();
            counts.merge(pair.get(0).magnitude(), (long) pair.get(1).count(), Long::sum);
        }
        return SampleCounts.of(counts);
    }

    private static SortedMap<Double, Double> percentiles(JsonField field) {
        SortedMap<Double, Double> percentiles = new TreeMap<>();
        field.members(JsonField::number).forEach((percent, value) -> {
            if (!percent.matches("\\d{1,3}(\\.\\d+)?")) {
                throw field.wrong("keyed by percentages");
            }
            percentiles.put(Double.valueOf(percent), value);
        });
        return percentiles;
    }

    private static Settings settings(JsonField entry) {
        Settings.Jvm jvm = new Settings.Jvm(
                entry.get("jvm").optionalText(),
                entry.get("jvmArgs").elements().stream().map(JsonField::text).toList(),
                entry.get("jdkVersion").optionalText(),
                entry.get("vmName").optionalText(),
                entry.get("vmVersion").optionalText());
        return new Settings(
                entry.get("jmhVersion").optionalText(),
                entry.get("forks").optionalCount(),
                jvm,
                phase(entry, "warmup"),
                phase(entry, "measurement"));
    }

    private static Settings.Phase phase(JsonField entry, String name) {
        return new Settings.Phase(
                entry.get(name + "Iterations").optionalCount(),
                entry.get(name + "Time").optionalText(),
                entry.get(name + "BatchSize").optionalCount());
    }
}
