package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.text.ReadableUnit;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.MeasuredPair;
import dev.tare.reporter.internal.text.CauseLines;
import dev.tare.reporter.internal.text.ChangeRows;
import dev.tare.reporter.internal.text.ComparisonSummary;
import dev.tare.reporter.internal.text.SampleBars;
import dev.tare.reporter.internal.text.ScoreRows;
import dev.tare.reporter.internal.text.TextWriter;
import dev.tare.reporter.internal.timeseries.MeasureHistory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the page draws. Scores are in the readable unit of their row, and cut to the digits that a chart can show. */
final class PageData {
    private static final MathContext DIGITS = new MathContext(5);
    private static final int BINS = 24;

    private PageData() {}

    static ObjectNode of(Report report, @Nullable Comparison comparison, List<MeasureHistory> histories) {
        ObjectNode root = JsonOutput.object();
        ScoreRows rows = new ScoreRows(report);
        root.put("intervalHeading", rows.intervalHeading());
        ArrayNode results = root.putArray("results");
        report.results().forEach(result -> results.add(result(result, rows.of(result))));
        TextWriter.legend(report.results()).forEach(root.putArray("notes")::add);
        ArrayNode failures = root.putArray("failures");
        report.failures().forEach(failure -> failures.add(failure.id().describe() + ": " + failure.reason()));
        root.set("machine", machine(report));
        root.set("comparison", comparison == null ? null : comparison(comparison));
        ArrayNode trends = root.putArray("trends");
        histories.forEach(measured -> trends.add(
                MeasureHistoryJson.of(measured).put("name", measured.id().describe())));
        return root;
    }

    private static ObjectNode result(Result result, List<ScoreRows.Row> rows) {
        Measurement measurement = result.measurement();
        Scale scale = measurement.scale();
        Score score = result.score();
        ReadableUnit unit = ScoreRows.unit(scale, score);
        BenchmarkId id = result.id();
        ObjectNode node = JsonOutput.object()
                .put("benchmark", id.shortName())
                .put("full", id.benchmark())
                .put("threads", id.threads());
        id.params().forEach(node.putObject("params")::put);
        ArrayNode cells = node.putArray("rows");
        rows.forEach(row -> Stream.of(
                        row.name().strip(),
                        row.mode(),
                        row.raw(),
                        row.corrected(),
                        row.interval(),
                        row.unit(),
                        row.method())
                .forEach(cells.addArray()::add));
        node.put("throughput", scale.throughput()).put("corrected", score.corrected() != null);
        // The factor to the base unit: nanoseconds per operation, or operations per second.
        node.put("base", (scale.throughput() ? 1e9 / scale.unitNs() : scale.unitNs()) / unit.factor());
        Estimate best = score.best();
        node.set("score", numbers(unit.factor(), score.raw().score(), best.score(), best.low(), best.high()));
        ArrayNode metrics = node.putArray("metrics");
        Measure.of(result).stream()
                .filter(measure -> !List.of(Measure.LATENCY, Measure.THROUGHPUT).contains(measure.name()))
                .forEach(measure -> metrics.addObject()
                        .put("name", measure.name())
                        .put("unit", measure.unit())
                        .set(
                                "values",
                                numbers(
                                        1,
                                        measure.estimate().score(),
                                        measure.estimate().low(),
                                        measure.estimate().high())));
        node.set("forks", forks(measurement.primary().iterations(), unit.factor()));
        node.set("warmup", forks(measurement.warmup(), unit.factor()));
        SampleBars.histogram(result).ifPresent(histogram -> {
            ArrayNode bins = node.putArray("bins");
            histogram.bins(BINS).forEach(bin -> bins.add(numbers(1, bin.fromNs(), bin.toNs(), (double) bin.count())));
        });
        ExplanationJson.putDrawn(node, CauseLines.of(result), result.explanation());
        ArrayNode findings = node.putArray("findings");
        for (Finding finding : result.findings()) {
            ObjectNode entry = findings.addObject().put("code", finding.code()).put("observation", finding.placed());
            finding.drawing().forEach(entry.put("advice", finding.advice()).putArray("drawing")::add);
        }
        return node;
    }

    private static ObjectNode comparison(Comparison comparison) {
        ChangeRows rows = new ChangeRows(comparison);
        ComparisonSummary summary = new ComparisonSummary(comparison);
        ObjectNode node = JsonOutput.object()
                .put(
                        "headline",
                        summary.headline(name -> name)
                                + summary.selection().map(line -> " " + line).orElse(""))
                .put("summary", summary.counts())
                .put("threshold", comparison.threshold());
        summary.gaps().forEach(node.putArray("gaps")::add);
        rows.sameCode().forEach(node.putArray("sameCode")::add);
        comparison.unreached().forEach(node.putArray("unreached")::add);
        comparison.warnings().forEach(node.putArray("warnings")::add);
        rows.notes(rows.changes()).forEach(node.putArray("notes")::add);
        ArrayNode changes = node.putArray("changes");
        for (Change change : rows.changes()) {
            ChangeRows.Row row = rows.row(change);
            ObjectNode entry = cells(changes.addObject(), row);
            entry.set(
                    "ratio",
                    numbers(
                            1,
                            change.ratio().score(),
                            change.lacksPairs() ? Double.NaN : change.ratio().low(),
                            change.ratio().high()));
            change.reaches().forEach(entry.putArray("reaches")::add);
            ArrayNode beside = entry.putArray("beside");
            row.beside().forEach(each -> cells(beside.addObject(), each));
            ExplanationJson.putDrawn(entry, CauseLines.of(change), change.explanation());
            double factor = ChangeRows.unit(change).factor();
            ArrayNode pairs = entry.putArray("pairs");
            for (MeasuredPair pair : change.pairs()) {
                ObjectNode point = pairs.addObject().put("used", pair.used());
                point.set(
                        "means", numbers(factor, pair.base().mean(), pair.next().mean()));
                point.set(
                        "seconds",
                        numbers(1, pair.next().warmUpSeconds(), pair.next().measuredSeconds()));
            }
        }
        return node;
    }

    private static ObjectNode cells(ObjectNode entry, ChangeRows.Row row) {
        entry.put("verdict", row.verdict().label()).put("word", row.word()).put("marks", row.marks());
        Stream.of(row.name(), row.mode(), row.base(), row.next(), row.unit(), row.ratio(), row.interval())
                .forEach(entry.putArray("cells")::add);
        return entry;
    }

    /** Each fact with the distinct values that it has among the results. */
    private static ObjectNode machine(Report report) {
        Map<String, Set<String>> facts = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> add = (name, value) -> {
            if (value != null && !value.isEmpty()) {
                facts.computeIfAbsent(name, first -> new LinkedHashSet<>()).add(value);
            }
        };
        for (Result result : report.results()) {
            Origin run = result.measurement().origin();
            if (run != null) {
                add.accept("Started", run.started().toString());
                add.accept("Processors", run.processors() + " x " + Objects.toString(run.cpu(), run.arch()));
                add.accept("System", run.os() + " on " + run.arch());
                add.accept("Tare", run.tareVersion());
            }
            Settings settings = result.measurement().settings();
            add.accept("JVM", settings.jvm().vmName());
            add.accept("JVM version", settings.jvm().vmVersion());
            add.accept("JVM flags", String.join(" ", settings.jvm().args()));
            add.accept("JMH", settings.jmhVersion());
        }
        ObjectNode node = JsonOutput.object();
        facts.forEach((name, values) -> values.forEach(node.putArray(name)::add));
        return node;
    }

    private static ArrayNode forks(Iterations iterations, double factor) {
        ArrayNode forks = JsonNodeFactory.instance.arrayNode();
        iterations.measuredForks().forEach(fork -> forks.add(numbers(factor, fork)));
        return forks;
    }

    private static ArrayNode numbers(double factor, double... values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        for (double value : values) {
            double scaled = value * factor;
            array.add(
                    JsonOutput.strict(Double.isFinite(scaled) ? new BigDecimal(scaled, DIGITS).doubleValue() : scaled));
        }
        return array;
    }
}
