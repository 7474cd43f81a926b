package dev.tare.reporter.internal.write;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.correction.CorrectedSeries;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.reporter.internal.files.JsonText;
import java.io.IOException;
import java.io.Writer;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * JMH's own JSON with corrected scores, for tools that read nothing else. Each metric that is replaced stays in the
 * file under {@code tare.raw}, which also marks the file as corrected.
 */
public final class JmhJsonWriter {
    private static final JmhShape SHAPE = new JmhShape(JsonOutput::jmh);

    private JmhJsonWriter() {}

    public static void write(Report report, Writer out) throws IOException {
        JsonOutput.write(out, json -> {
            json.writeStartArray();
            for (Result result : report.results()) {
                JsonText.append(json, entry(result));
            }
            json.writeEndArray();
        });
    }

    private static ObjectNode entry(Result result) {
        Measurement measurement = result.measurement();
        SortedMap<String, Series> metrics = new TreeMap<>(measurement.secondary());
        metrics.put("", measurement.primary());
        CorrectedSeries.of(result).forEach((label, corrected) -> {
            metrics.put(FigureEncoder.originalLabel(label), requireNonNull(metrics.get(label)));
            metrics.put(label, corrected);
        });
        metrics.replaceAll((label, series) -> withPercentiles(series));

        ObjectNode node = JsonOutput.object();
        JmhShape.putId(node, result.id());
        if (result.id().params().isEmpty()) {
            node.remove("params");
        }
        JmhShape.putSettings(node, measurement.settings());
        SHAPE.putMetrics(node, requireNonNull(metrics.remove("")), metrics);
        return node;
    }

    /** Outside sample mode, JMH's percentiles are those of the iterations. */
    private static Series withPercentiles(Series series) {
        if (!series.percentiles().isEmpty()) {
            return series;
        }
        double[] values = series.iterations().count() == 0
                ? new double[] {series.score()}
                : series.iterations().pooled();
        SortedMap<Double, Double> percentiles = new TreeMap<>();
        Percentile estimator = new Percentile();
        for (double percent : Series.PERCENTAGES) {
            percentiles.put(percent, percent == 0 ? StatUtils.min(values) : estimator.evaluate(values, percent));
        }
        return new Series(series.unit(), series.stated(), series.iterations(), series.samples(), percentiles);
    }
}
