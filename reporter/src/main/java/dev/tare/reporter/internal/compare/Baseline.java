package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import java.util.List;

/** Ratios between the benchmarks of one run. */
public final class Baseline {
    private Baseline() {}

    /**
     * Gives each other result a metric: its cost over that of {@code benchmark} in the same mode, at the same threads
     * and at the same values of the baseline's params.
     */
    public static Report against(Report report, String benchmark) {
        List<Result> baselines = report.results().stream()
                .filter(result -> result.id().benchmark().equals(benchmark))
                .toList();
        List<Result> results = report.results().stream()
                .map(result -> baselines.stream()
                        .filter(baseline ->
                                !benchmark.equals(result.id().benchmark()) && serves(baseline.id(), result.id()))
                        .findFirst()
                        .map(baseline -> result.withMetric(
                                "vs "
                                        + benchmark.substring(
                                                baseline.measurement().isProgram()
                                                        ? 0
                                                        : benchmark.lastIndexOf('.') + 1),
                                new Metric(
                                        compare(baseline, result, report.confidence())
                                                .ratio(),
                                        "x")))
                        .orElse(result))
                .toList();
        return new Report(results, report.failures(), report.confidence(), report.shards());
    }

    /** Whether two benchmarks have the settings in common that make a ratio between them mean something. */
    public static boolean serves(BenchmarkId baseline, BenchmarkId other) {
        return baseline.mode() == other.mode()
                && baseline.threads() == other.threads()
                && other.params().entrySet().containsAll(baseline.params().entrySet());
    }

    private static Change compare(Result baseline, Result result, Confidence confidence) {
        return Difference.of(baseline, result)
                .change(baseline, result, new VerdictRule(Comparison.USUAL_THRESHOLD), confidence, true);
    }
}
