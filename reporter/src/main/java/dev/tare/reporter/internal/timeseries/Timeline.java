package dev.tare.reporter.internal.timeseries;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.stats.Estimate;
import java.util.List;

/** The values of one measure of one benchmark, the oldest first.
 *
 * @param suite what tells it from another of the same identity in one source; mostly empty
 */
public record Timeline(
        BenchmarkId id, String suite, String measure, String unit, boolean higherIsBetter, List<StoredValue> points) {
    /** Leaves out what has no ratio. Less than a byte for an operation is the noise of measuring none. */
    public Timeline {
        points = points.stream()
                .filter(point -> Double.isFinite(point.value()) && (point.value() > 0 || unit.equals("B/op")))
                .toList();
    }

    /** Whether a unit is that of a rate, of which more is better. */
    public static boolean isRate(String unit) {
        return unit.matches("ops/.*|.*/(s|sec|second|ms|min)");
    }

    public String describe() {
        return id.describe() + (isScore() ? "" : " " + measure) + (suite.isEmpty() ? "" : " in " + suite);
    }

    public boolean isScore() {
        return measure.equals(Measure.LATENCY) || measure.equals(Measure.THROUGHPUT);
    }

    /** The lasting steps, the oldest first. */
    public List<LastingStep> steps() {
        double least = unit.equals("B/op") ? 1 : 0;
        return StepDetector.find(points.stream()
                        .mapToDouble(point -> Math.log(Math.max(least, point.value())))
                        .toArray())
                .stream()
                .map(found -> {
                    double log = (higherIsBetter ? -1 : 1) * (found.after() - found.before());
                    return new LastingStep(
                            this,
                            found.index(),
                            Math.exp(found.before()),
                            Math.exp(found.after()),
                            new Estimate(
                                    Math.exp(log), Math.exp(log - found.margin()), Math.exp(log + found.margin())));
                })
                .toList();
    }
}
