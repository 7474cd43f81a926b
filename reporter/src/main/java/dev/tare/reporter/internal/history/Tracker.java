package dev.tare.reporter.internal.history;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.reporter.internal.compare.MetricComparison;
import dev.tare.reporter.internal.read.ResultFile;
import dev.tare.reporter.internal.read.ResultReader;
import dev.tare.reporter.internal.timeseries.Limits;
import dev.tare.reporter.internal.timeseries.MeasureHistory;
import dev.tare.reporter.internal.timeseries.StoredValue;
import dev.tare.reporter.internal.timeseries.Threshold;
import dev.tare.reporter.internal.timeseries.ThresholdRule;
import dev.tare.reporter.internal.timeseries.Timeline;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Checks a report against a history.
 *
 * @param thresholds by the name of the measure
 * @param ignored benchmarks that raise no alert
 */
public record Tracker(Map<String, Threshold> thresholds, List<Pattern> ignored) {
    /** Scores that are 99% sure to be worse than the last thirty, once there are five, and any step up in a count. */
    public static final Map<String, Threshold> USUAL = Map.of(
            Measure.LATENCY,
            new Threshold(ThresholdRule.T_TEST, Double.NaN, 0.99, 5, 30, null),
            Measure.THROUGHPUT,
            new Threshold(ThresholdRule.T_TEST, 0.99, Double.NaN, 5, 30, null),
            Counts.INSTRUCTIONS,
            anyStepUp(Counts.INSTRUCTIONS),
            CountedWork.METRIC,
            anyStepUp(CountedWork.METRIC));

    private static Threshold anyStepUp(String count) {
        return new Threshold(ThresholdRule.PERCENTAGE, Double.NaN, MetricComparison.usualThreshold(count), 1, 1, null);
    }

    /**
     * Values that were corrected in different ways or not at all, like values in different units, are different
     * measures.
     */
    private record Key(BenchmarkId id, String measure, String unit, boolean corrected, String remeasured) {
        static Key of(Result result, Measure measure) {
            if (measure.name().equals(CountedWork.METRIC)) {
                return new Key(result.id(), measure.name(), measure.unit(), false, "");
            }
            return new Key(
                    result.id(),
                    measure.name(),
                    measure.unit(),
                    result.score().corrected() != null,
                    Optional.ofNullable(result.score().corrected())
                            .filter(Corrected::isRemeasured)
                            .map(each -> each.method().label())
                            .orElse(""));
        }
    }

    /** The history of each measure of a report that is made at {@code now}. */
    public List<MeasureHistory> check(Report report, Instant now, String commit, List<History.Stored> history) {
        Map<Key, List<StoredValue>> earlier = values(
                history.stream().filter(stored -> !stored.time().isAfter(now)).toList());
        List<MeasureHistory> histories = new ArrayList<>();
        for (Result result : report.results()) {
            boolean skip = ignored.stream()
                    .anyMatch(
                            pattern -> pattern.matcher(result.id().benchmark()).find());
            for (Measure measure : Measure.of(result)) {
                List<StoredValue> points = new ArrayList<>(earlier.getOrDefault(Key.of(result, measure), List.of()));
                // A member's measure falls under the threshold of the same measure of the whole.
                Threshold threshold = thresholds.getOrDefault(
                        measure.name(), thresholds.get(measure.name().replaceFirst(".*:", "")));
                Limits limits = threshold == null ? Limits.NONE : threshold.limits(points, now, measure.estimate());
                // A count is checked against a single earlier one, so only its interval knows how launches differ.
                if ((Counts.METRICS.contains(measure.name()) || measure.name().equals(CountedWork.METRIC))
                        && !points.isEmpty()
                        && threshold != null
                        && threshold.test() != ThresholdRule.STATIC) {
                    limits = limits.clearOf(points.get(points.size() - 1).estimate(), measure.estimate());
                }
                points.add(value(now, commit, result, measure));
                histories.add(new MeasureHistory(result.id(), measure.name(), measure.unit(), points, limits, skip));
            }
        }
        return histories;
    }

    /**
     * Each measure of some stored reports over time. The collector's own figures follow the others, and are left out.
     */
    public static List<Timeline> timelines(List<History.Stored> history) {
        return values(history).entrySet().stream()
                .filter(series -> !series.getKey().measure.startsWith("gc."))
                .map(series -> new Timeline(
                        series.getKey().id,
                        "",
                        series.getKey().measure,
                        series.getKey().unit,
                        Timeline.isRate(series.getKey().unit),
                        series.getValue()))
                .toList();
    }

    private static Map<Key, List<StoredValue>> values(List<History.Stored> history) {
        Map<Key, List<StoredValue>> values = new LinkedHashMap<>();
        for (History.Stored stored : history) {
            for (Result result : ResultFile.merge(List.of(ResultReader.read(stored.file())), null)
                    .results()) {
                for (Measure measure : Measure.of(result)) {
                    values.computeIfAbsent(Key.of(result, measure), first -> new ArrayList<>())
                            .add(value(stored.time(), stored.label(), result, measure));
                }
            }
        }
        return values;
    }

    private static StoredValue value(Instant time, String commit, Result result, Measure measure) {
        return new StoredValue(
                time,
                commit,
                measure.estimate(),
                measure.name().equals(CountedWork.METRIC) ? result.measurement().countedWith() : "");
    }
}
