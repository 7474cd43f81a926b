package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.SampleCounts;
import java.util.List;
import java.util.Map;

/** There is too little data for the interval, or for the other checks, to mean much. */
final class FewSamples implements Check {
    private static final int FEWEST_ITERATIONS = 5;
    private static final int FEWEST_SAMPLES = 100;

    @Override
    public List<Finding> examine(Result result) {
        Series series = result.measurement().primary();
        int iterations = series.iterations().count();
        if (iterations > 0 && iterations < FEWEST_ITERATIONS) {
            return List.of(Finding.of(
                    "few-samples",
                    "The score rests on %s %s.".formatted(iterations, iterations == 1 ? "iteration" : "iterations"),
                    result.measurement().isProgram()
                            ? "Make at least 10 runs (--runs) before you rely on it."
                            : "Run at least 3 forks of 5 iterations (-f 3 -i 5) before you rely on it.",
                    Map.of("iterations", (double) iterations)));
        }
        long samples = series.samples().stream()
                .flatMap(List::stream)
                .mapToLong(SampleCounts::total)
                .sum();
        if (samples > 0 && samples < FEWEST_SAMPLES) {
            return List.of(Finding.of(
                    "few-samples",
                    "With %s samples, every percentile from p99 up is just the slowest one.".formatted(samples),
                    "Lengthen the iterations (-r).",
                    Map.of("samples", (double) samples)));
        }
        return List.of();
    }
}
