package dev.tare.reporter.internal.write;

import static dev.tare.reporter.internal.write.JsonOutput.put;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Summary;
import dev.tare.reporter.internal.files.JsonText;
import dev.tare.reporter.internal.read.ResultReader;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tare's result file: the results for people's programs, and the measurements from which any report can be remade. */
public final class TareJsonWriter {
    private static final JmhShape SHAPE = new JmhShape(JsonOutput::strict);
    private static final List<String> CLOCK = List.of("readNs", "stepNs", "windowNs", "errorNs", "hiddenNs");

    private TareJsonWriter() {}

    public static void write(Report report, Writer out) throws IOException {
        JsonOutput.write(out, json -> {
            json.writeStartObject();
            json.writeNumberField("schema", ResultReader.SCHEMA);
            json.writeNumberField("confidence", report.confidence().level());
            json.writeFieldName("shards");
            JsonText.append(json, JsonOutput.shards(report.shards()));
            json.writeArrayFieldStart("results");
            for (Result result : report.results()) {
                JsonText.append(json, result(result, report.confidence()));
            }
            json.writeEndArray();
            json.writeArrayFieldStart("failures");
            for (Failure failure : report.failures()) {
                ObjectNode node = JsonOutput.object();
                JmhShape.putId(node, failure.id());
                JsonText.append(json, node.put("reason", failure.reason()));
            }
            json.writeEndArray();
            json.writeEndObject();
        });
    }

    private static ObjectNode result(Result result, Confidence confidence) {
        Measurement measurement = result.measurement();
        ObjectNode node = JsonOutput.object();
        JmhShape.putId(node, result.id());
        node.put("unit", result.unit()).put("interval", result.basis().label());
        putScore(node, result.score(), measurement.primary());
        ObjectNode members = node.putObject("members");
        result.members().forEach((name, score) -> putScore(members.putObject(name), score, measurement.series(name)));
        ObjectNode metrics = node.putObject("metrics");
        result.metrics()
                .forEach((name, metric) ->
                        metrics.set(name, estimate(metric.estimate()).put("unit", metric.unit())));
        node.set("findings", findings(result.findings()));
        ExplanationJson.put(node, result.explanation(), "hotspots", "share");
        node.set(
                "sharing",
                Optional.ofNullable(measurement.figures().sharing())
                        .map(SharingJson::of)
                        .orElse(null));
        CountedWork work = measurement.figures().work();
        if (work != null) {
            ArrayNode methods = node.putObject("work")
                    .put("weights", work.weights())
                    .put("jdk", measurement.settings().jvm().jdkVersion())
                    .putArray("methods");
            work.shares()
                    .forEach(
                            share -> put(methods.addObject().put("method", share.getKey()), "share", share.getValue()));
        }
        node.set("clock", clock(measurement, confidence));
        node.set("run", origin(measurement.origin()));
        // A result that was read without its data must not claim to have any: reading it again would drop its scores.
        if (measurement.primary().iterations().count() > 0
                || !measurement.secondary().isEmpty()
                || !measurement.settings().equals(Settings.UNKNOWN)) {
            ObjectNode data = node.putObject("measurement");
            JmhShape.putSettings(data, measurement.settings());
            data.set("warmupData", SHAPE.iterations(measurement.warmup()));
            SHAPE.putMetrics(data, measurement.primary(), measurement.secondary());
        }
        return node;
    }

    private static void putScore(ObjectNode node, Score score, Series series) {
        Corrected corrected = score.corrected();
        node.set("raw", estimate(score.raw()));
        node.set("corrected", corrected == null ? null : estimate(corrected.estimate()));
        node.set("correction", corrected == null ? null : correction(corrected));
        ObjectNode statistics = node.putObject("statistics");
        statistics.set("raw", summary(series.iterations()));
        statistics.set("corrected", corrected == null ? null : summary(corrected.iterations()));
        if (!series.percentiles().isEmpty()) {
            ObjectNode percentiles = node.putObject("percentiles");
            percentiles.set("raw", SHAPE.percentiles(series.percentiles()));
            percentiles.set("corrected", corrected == null ? null : SHAPE.percentiles(corrected.percentiles()));
        }
    }

    private static ObjectNode estimate(Estimate estimate) {
        ObjectNode node = JsonOutput.object();
        put(node, "score", estimate.score());
        put(node, "low", estimate.low());
        put(node, "high", estimate.high());
        return node;
    }

    private static ObjectNode correction(Corrected corrected) {
        ObjectNode node = JsonOutput.object().put("belowResolution", corrected.belowResolution());
        node.put(
                "method",
                corrected.method().label().isEmpty() ? null : corrected.method().label());
        if (corrected.remeasured() != null) {
            node.set("subtracted", estimate(corrected.bySubtraction().estimate()));
            put(node, "amortisedNs", corrected.remeasured().amortisedNs());
        }
        put(node, "windows", corrected.windows());
        put(node, "biasNs", corrected.biasNs());
        put(node, "pausedNs", corrected.pausedNs());
        put(node, "calibrationLow", corrected.calibration().low());
        put(node, "calibrationHigh", corrected.calibration().high());
        return node;
    }

    private static @Nullable ObjectNode summary(Iterations iterations) {
        if (iterations.count() == 0) {
            return null;
        }
        Summary summary = Summary.of(iterations.pooled());
        ObjectNode node = JsonOutput.object().put("forks", iterations.forks()).put("iterations", summary.count());
        put(node, "min", summary.min());
        put(node, "q1", summary.q1());
        put(node, "median", summary.median());
        put(node, "q3", summary.q3());
        put(node, "max", summary.max());
        put(node, "mad", summary.mad());
        put(node, "winsorizedMean", summary.winsorizedMean());
        put(node, "relativeDeviation", summary.relativeDeviation());
        return node.put("mildOutliers", summary.mildOutliers()).put("severeOutliers", summary.severeOutliers());
    }

    public static ArrayNode findings(List<Finding> findings) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        for (Finding finding : findings) {
            ObjectNode node = array.addObject().put("code", finding.code()).put("message", finding.message());
            if (finding.source() != null) {
                node.put("file", finding.source().file())
                        .put("line", finding.source().line())
                        .put("folder", finding.source().folder());
            }
            ObjectNode evidence = node.putObject("evidence");
            finding.evidence().forEach((name, value) -> put(evidence, name, value));
            if (!finding.drawing().isEmpty()) {
                finding.drawing().forEach(node.putArray("drawing")::add);
            }
        }
        return array;
    }

    private static @Nullable ObjectNode clock(Measurement measurement, Confidence confidence) {
        ObjectNode node = JsonOutput.object();
        Iterator<String> keys = CLOCK.iterator();
        for (Series series : measurement.figures().clock().all()) {
            String key = keys.next();
            if (!series.isMissing()) {
                node.set(key, estimate(series.estimate(confidence)));
            }
        }
        return node.isEmpty() ? null : node;
    }

    private static @Nullable ObjectNode origin(@Nullable Origin origin) {
        return origin == null
                ? null
                : JsonOutput.object()
                        .put("started", origin.started().toString())
                        .put("tareVersion", origin.tareVersion())
                        .put("os", origin.os())
                        .put("arch", origin.arch())
                        .put("cpu", origin.cpu())
                        .put("processors", origin.processors());
    }
}
