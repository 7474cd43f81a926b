package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Compares two runs by one metric in place of their scores. */
public final class MetricComparison {
    private static final double COUNT_THRESHOLD = 0.005;

    private MetricComparison() {}

    public static double usualThreshold(String metric) {
        return metric.equals(Counts.INSTRUCTIONS) || metric.equals(CountedWork.METRIC)
                ? COUNT_THRESHOLD
                : Comparison.USUAL_THRESHOLD;
    }

    /** The metric by the name that reports show, or that of the exports. */
    public static Optional<Measure> find(Result result, String metric) {
        return find(result, result, metric);
    }

    /** The same, to be set against another result. A percentile is the corrected one only if both are corrected. */
    public static Optional<Measure> find(Result result, Result other, String metric) {
        if (PercentileMetric.isNamed(metric)) {
            return PercentileMetric.of(result, metric, other.score().corrected() != null);
        }
        return Optional.ofNullable(result.metrics().get(metric))
                .map(found -> new Measure(metric, found.unit(), found.estimate()))
                .or(() -> Measure.of(result).stream()
                        .filter(measure -> measure.name().equals(metric))
                        .findFirst());
    }

    /** A ratio's interval runs between the far ends of the two sides' own. A metric that has gone is a failure. */
    public static Comparison of(
            List<Result> base, List<Result> next, String metric, double threshold, Confidence confidence) {
        Map<BenchmarkId, Result> unmatched = new LinkedHashMap<>();
        base.forEach(result -> unmatched.put(result.id(), result));
        SetupDifferences setup = new SetupDifferences();
        List<Change> changes = new ArrayList<>();
        for (Result result : next) {
            BenchmarkId id = result.id();
            Optional<Result> earlier = Optional.ofNullable(unmatched.remove(id));
            Optional<Measure> before = earlier.flatMap(found -> find(found, result, metric));
            Optional<Measure> after = find(result, earlier.orElse(result), metric);
            if (before.isEmpty()) {
                after.ifPresent(measure -> changes.add(oneSided(id, measure, true)));
            } else if (after.isEmpty()
                    || !after.get().unit().equals(before.get().unit())) {
                changes.add(Change.failed(
                        id,
                        "The new run has no " + metric + " in " + before.get().unit() + " for this benchmark."));
            } else {
                setup.noteSetUp(earlier.orElseThrow().measurement(), result.measurement());
                changes.add(change(id, before.get(), after.get(), threshold));
            }
        }
        unmatched.forEach(
                (id, result) -> find(result, metric).ifPresent(measure -> changes.add(oneSided(id, measure, false))));
        return new Comparison(changes, threshold, confidence, setup.warnings(), List.of(), metric);
    }

    private static Change oneSided(BenchmarkId id, Measure measure, boolean added) {
        return Change.oneSided(id, measure.unit(), measure.estimate().score(), added);
    }

    /** The row for one metric of one benchmark. Counted work has changed only if its whole interval says so. */
    public static Change change(BenchmarkId id, Measure before, Measure after, double threshold) {
        Estimate ratio = new StatedIntervals(before, after).ratio(Confidence.DEFAULT);
        boolean resolved = !Double.isNaN(ratio.score());
        return new VerdictRule(threshold)
                .judge(
                        id,
                        after.unit(),
                        before.estimate().score(),
                        after.estimate().score(),
                        ratio,
                        after.name().equals(CountedWork.METRIC)
                                ? VerdictRule.Demand.INTERVAL_BEYOND
                                : VerdictRule.Demand.RATIO_BEYOND,
                        ratio.hasInterval() ? List.of() : List.of(resolved ? Caveats.NO_INTERVAL : Caveats.UNRESOLVED));
    }
}
