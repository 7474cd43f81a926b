package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.SampleCounts;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One metric of one benchmark, as JMH reported it.
 *
 * @param stated JMH's score and its 99.9% interval over pooled iterations
 * @param iterations the score of each iteration; none if the input held only a summary
 * @param samples in sample mode, the samples of each iteration of each fork; otherwise empty
 * @param percentiles in sample mode, the value at each percentage from 0 to 100; otherwise empty
 */
public record Series(
        String unit,
        Estimate stated,
        Iterations iterations,
        List<List<SampleCounts>> samples,
        SortedMap<Double, Double> percentiles) {

    /** Those at which JMH gives percentiles. */
    public static final List<Double> PERCENTAGES =
            List.of(0.0, 50.0, 90.0, 95.0, 99.0, 99.9, 99.99, 99.999, 99.9999, 100.0);

    /** Stands for a secondary result that is not there. */
    public static final Series MISSING = of("", Estimate.around(Double.NaN, Double.NaN), Iterations.NONE);

    public Series {
        samples = samples.stream().map(List::copyOf).toList();
        percentiles = Collections.unmodifiableSortedMap(new TreeMap<>(percentiles));
    }

    /** A series without samples or percentiles. */
    public static Series of(String unit, Estimate stated, Iterations iterations) {
        return new Series(unit, stated, iterations, List.of(), new TreeMap<>());
    }

    public boolean isMissing() {
        return equals(MISSING);
    }

    public double score() {
        return stated.score();
    }

    /** JMH's score with a fork-level interval, or with the stated one if there are no iterations to compute it from. */
    public Estimate estimate(Confidence confidence) {
        return iterations.count() == 0 ? stated : confidence.interval(score(), iterations);
    }

    /** The samples of all iterations together. */
    public SampleCounts pooledSamples() {
        return SampleCounts.merge(samples.stream().flatMap(List::stream).toList());
    }

    /** Averages per-iteration values as JMH averages this series: by sample count in sample mode, else evenly. */
    public double average(Iterations values) {
        if (samples.isEmpty()) {
            return values.mean();
        }
        Iterations weights = values.withValues((f, i) -> samples.get(f).get(i).total());
        return values.withValues((f, i) -> values.at(f, i) * weights.at(f, i)).mean() / weights.mean();
    }
}
