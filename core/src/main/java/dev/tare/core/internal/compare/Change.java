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

    public Change {
        caveats = List.copyOf(caveats);
    }
}
