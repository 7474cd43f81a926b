package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Confidence;
import java.util.List;

/** What the writers write: results with their intervals at one confidence, and the benchmarks that failed. */
public record Report(List<Result> results, List<Failure> failures, Confidence confidence) {
    public Report {
        results = List.copyOf(results);
        failures = List.copyOf(failures);
    }
}
