package dev.tare.core.internal.compare;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.stats.Estimate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a comparison.
 *
 * @param baseScore the score that was compared, in {@code unit}; NaN if the benchmark was added
 * @param newScore NaN if it was removed
 * @param ratio the new cost over the base cost, so that above 1 is slower in every mode
 * @param pairs the pairs of forks behind a row of {@code ab}
 * @param allocation the same comparison for the bytes allocated per operation, if they were measured
 */
public record Change(
        BenchmarkId id,
        String unit,
        double baseScore,
        double newScore,
        Estimate ratio,
        Verdict verdict,
        List<Finding> caveats,
        List<MeasuredPair> pairs,
        @Nullable Change allocation,
        Explanation explanation) {

    private static final Estimate NO_RATIO = Estimate.around(Double.NaN, Double.NaN);

    public Change {
        caveats = List.copyOf(caveats);
        pairs = List.copyOf(pairs);
    }

    /** A row that does not come from pairs of forks. */
    public Change(
            BenchmarkId id,
            String unit,
            double baseScore,
            double newScore,
            Estimate ratio,
            Verdict verdict,
            List<Finding> caveats) {
        this(id, unit, baseScore, newScore, ratio, verdict, caveats, List.of(), null, Explanation.NONE);
    }

    Change with(Finding caveat) {
        return new Change(
                id,
                unit,
                baseScore,
                newScore,
                ratio,
                verdict,
                Stream.concat(caveats.stream(), Stream.of(caveat)).toList(),
                pairs,
                allocation,
                explanation);
    }

    /** Takes the allocation's row too, which has an explanation of its own. */
    public Change explained(Explanation by, @Nullable Change bytes) {
        return new Change(id, unit, baseScore, newScore, ratio, verdict, caveats, pairs, bytes, by);
    }

    public boolean hasFailed() {
        return caveats.stream().anyMatch(Caveats::isFailure);
    }

    public boolean lacksPairs() {
        return caveats.stream().anyMatch(Caveats::lacksPairs);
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
                id, "", Double.NaN, Double.NaN, NO_RATIO, Verdict.INCONCLUSIVE, List.of(Caveats.failed(reason)));
    }
}
