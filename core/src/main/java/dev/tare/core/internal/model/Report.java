package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Confidence;
import java.util.List;

/**
 * What the writers write: results with their intervals at one confidence, and the benchmarks that failed.
 *
 * @param shards the parts of a split suite that these are; none if it was not split
 */
public record Report(List<Result> results, List<Failure> failures, Confidence confidence, List<Shard> shards) {
    public Report {
        results = List.copyOf(results);
        failures = List.copyOf(failures);
        shards = List.copyOf(shards);
    }

    public Report(List<Result> results, List<Failure> failures, Confidence confidence) {
        this(results, failures, confidence, List.of());
    }
}
