package dev.tare.core.internal.compare;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.stats.Estimate;
import java.util.List;

/**
 * One row of a comparison.
 *
 * @param baseScore the score that was compared, in {@code unit}; NaN if the benchmark was added
 * @param newScore NaN if it was removed
 * @param ratio the new cost over the base cost, so that above 1 is slower in every mode
 */
public record Change(
        BenchmarkId id,
        String unit,
        double baseScore,
        double newScore,
        Estimate ratio,
        Verdict verdict,
        List<Caveat> caveats) {

    private static final Estimate NO_RATIO = Estimate.around(Double.NaN, Double.NaN);

    public Change {
        caveats = List.copyOf(caveats);
    }

    /** The row of a benchmark that only one side has. */
    public static Change oneSided(BenchmarkId id, String unit, double score, boolean added) {
        return added
                ? new Change(id, unit, Double.NaN, score, NO_RATIO, Verdict.ADDED, List.of())
                : new Change(id, unit, score, Double.NaN, NO_RATIO, Verdict.REMOVED, List.of());
    }

    /** The row of a benchmark that did not run to its end. */
    public static Change failed(BenchmarkId id, String reason) {
        return new Change(
                id, "", Double.NaN, Double.NaN, NO_RATIO, Verdict.INCONCLUSIVE, List.of(Caveat.failed(reason)));
    }
}
