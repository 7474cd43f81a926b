package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Basis;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A measurement and what follows from it.
 *
 * @param members the scores of a group's members, by name
 * @param metrics the other figures that a reader would want beside the score, by name
 */
public record Result(
        Measurement measurement,
        Score score,
        SortedMap<String, Score> members,
        SortedMap<String, Metric> metrics,
        List<Finding> findings,
        Explanation explanation) {

    public Result(
            Measurement measurement,
            Score score,
            SortedMap<String, Score> members,
            SortedMap<String, Metric> metrics,
            List<Finding> findings) {
        this(measurement, score, members, metrics, findings, Explanation.NONE);
    }

    public Result {
        members = Collections.unmodifiableSortedMap(new TreeMap<>(members));
        metrics = Collections.unmodifiableSortedMap(new TreeMap<>(metrics));
        findings = List.copyOf(findings);
    }

    public BenchmarkId id() {
        return measurement.id();
    }

    public String unit() {
        return measurement.primary().unit();
    }

    public Basis basis() {
        return Basis.of(measurement.primary().iterations());
    }

    /** The whole benchmark's score under {@code ""}, then each member's under its name. */
    public SortedMap<String, Score> scores() {
        SortedMap<String, Score> scores = new TreeMap<>(members);
        scores.put("", score);
        return scores;
    }

    public Result withFindings(List<Finding> found) {
        return new Result(measurement, score, members, metrics, found, explanation);
    }

    public Result withMetric(String name, Metric metric) {
        SortedMap<String, Metric> more = new TreeMap<>(metrics);
        more.put(name, metric);
        return new Result(measurement, score, members, more, findings, explanation);
    }

    public Result explained(Explanation by) {
        return new Result(measurement, score, members, metrics, findings, by);
    }
}
