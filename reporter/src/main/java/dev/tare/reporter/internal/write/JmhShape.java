package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.SampleCounts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.DoubleFunction;

/**
 * Lays out parts of a measurement under JMH's keys. The {@code jmh} format is made of these, and Tare's own format
 * keeps each measurement in the same shape, so that one reader serves both.
 *
 * @param number writes a number that may not be finite
 */
record JmhShape(DoubleFunction<JsonNode> number) {

    static void putId(ObjectNode node, BenchmarkId id) {
        node.put("benchmark", id.benchmark()).put("mode", id.mode().label());
        ObjectNode params = node.putObject("params");
        id.params().forEach(params::put);
        node.put("threads", id.threads());
    }

    /** Adds the settings that are known. */
    static void putSettings(ObjectNode target, Settings settings) {
        ObjectNode node = JsonOutput.object();
        Settings.Jvm jvm = settings.jvm();
        node.put("jmhVersion", settings.jmhVersion())
                .put("forks", settings.forks())
                .put("jvm", jvm.path());
        ArrayNode args = node.putArray("jvmArgs");
        jvm.args().forEach(args::add);
        node.put("jdkVersion", jvm.jdkVersion()).put("vmName", jvm.vmName()).put("vmVersion", jvm.vmVersion());
        putPhase(node, "warmup", settings.warmup());
        putPhase(node, "measurement", settings.measurement());
        target.setAll(node.removeNulls());
    }

    private static void putPhase(ObjectNode node, String name, Settings.Phase phase) {
        node.put(name + "Iterations", phase.iterations())
                .put(name + "Time", phase.time())
                .put(name + "BatchSize", phase.batchSize());
    }

    void putMetrics(ObjectNode node, Series primary, Map<String, Series> secondary) {
        node.set("primaryMetric", metric(primary));
        ObjectNode metrics = node.putObject("secondaryMetrics");
        secondary.forEach((label, series) -> metrics.set(label, metric(series)));
    }

    private ObjectNode metric(Series series) {
        Estimate stated = series.stated();
        ObjectNode node = JsonOutput.object();
        node.set("score", number.apply(stated.score()));
        // JMH's error is symmetric. The wider side keeps score ± error around the whole interval.
        double error = Math.max(stated.high() - stated.score(), stated.score() - stated.low());
        node.set("scoreError", number.apply(error));
        node.putArray("scoreConfidence").add(number.apply(stated.low())).add(number.apply(stated.high()));
        if (!series.percentiles().isEmpty()) {
            node.set("scorePercentiles", percentiles(series.percentiles()));
        }
        node.put("scoreUnit", series.unit());
        if (series.samples().isEmpty()) {
            node.set("rawData", iterations(series.iterations()));
        } else {
            ArrayNode forks = node.putArray("rawDataHistogram");
            for (List<SampleCounts> fork : series.samples()) {
                ArrayNode iterations = forks.addArray();
                fork.forEach(tally -> putTally(iterations.addArray(), tally));
            }
        }
        return node;
    }

    ObjectNode percentiles(SortedMap<Double, Double> percentiles) {
        ObjectNode node = JsonOutput.object();
        percentiles.forEach((percent, value) -> node.set(percent.toString(), number.apply(value)));
        return node;
    }

    ArrayNode iterations(Iterations values) {
        ArrayNode forks = JsonNodeFactory.instance.arrayNode();
        for (int fork = 0; fork < values.forks(); fork++) {
            ArrayNode row = forks.addArray();
            Arrays.stream(values.fork(fork)).forEach(value -> row.add(number.apply(value)));
        }
        return forks;
    }

    private static void putTally(ArrayNode buckets, SampleCounts tally) {
        for (int i = 0; i < tally.size(); i++) {
            buckets.addArray().add(tally.value(i)).add(tally.count(i));
        }
    }
}
