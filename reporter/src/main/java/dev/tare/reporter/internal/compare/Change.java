package dev.tare.reporter.internal.compare;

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
 * @param work the same comparison for the counted work, if both sides were counted
 * @param reaches the changed methods, classes and files that selected the row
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
        @Nullable Change work,
        Explanation explanation,
        List<String> reaches) {
    private static final Estimate NO_RATIO = Estimate.around(Double.NaN, Double.NaN);

    /** An undecided interval whose ends are further apart than this factor says nothing. */
    private static final double WIDEST_USEFUL = 3;

    public Change {
        caveats = List.copyOf(caveats);
        pairs = List.copyOf(pairs);
        reaches = List.copyOf(reaches);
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
        this(
                id,
                unit,
                baseScore,
                newScore,
                ratio,
                verdict,
                caveats,
                List.of(),
                null,
                null,
                Explanation.NONE,
                List.of());
    }

    public Change with(Finding caveat) {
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
                work,
                explanation,
                reaches);
    }

    public Change measured(List<MeasuredPair> by) {
        return new Change(
                id, unit, baseScore, newScore, ratio, verdict, caveats, by, allocation, work, explanation, reaches);
    }

    /** Takes the allocation's row too, which has an explanation of its own. */
    public Change explained(Explanation by, @Nullable Change bytes) {
        return new Change(id, unit, baseScore, newScore, ratio, verdict, caveats, pairs, bytes, work, by, reaches);
    }

    public Change reaching(List<String> changes) {
        return new Change(
                id, unit, baseScore, newScore, ratio, verdict, caveats, pairs, allocation, work, explanation, changes);
    }

    public Change counted(@Nullable Change count) {
        return new Change(
                id, unit, baseScore, newScore, ratio, verdict, caveats, pairs, allocation, count, explanation, reaches);
    }

    /** Whether the two sides were compared by the quantity that decides its verdict. */
    public boolean isMeasured() {
        return !pairs.isEmpty() || !Double.isNaN(ratio.score());
    }

    /** Whether it has the caveat with this code. */
    public boolean has(String code) {
        return caveats.stream().anyMatch(caveat -> caveat.code().equals(code));
    }

    public boolean hasFailed() {
        return has(Caveats.FAILED);
    }

    /** Whether its interval is missing, or too wide to be worth showing, for want of pairs. */
    public boolean lacksPairs() {
        return verdict == Verdict.INCONCLUSIVE
                && !pairs.isEmpty()
                && caveats.stream().noneMatch(Caveats::isUnresolved)
                && !(ratio.high() <= WIDEST_USEFUL * ratio.low());
    }

    /** Whether the upper end of its interval can be relied on, and says anything. */
    public boolean isBounded() {
        return ratio.high() <= WIDEST_USEFUL
                && !lacksPairs()
                && caveats.stream().noneMatch(Caveats::isUnsteady);
    }

    /** Whether it is shown to be slower by less than this fraction. */
    public boolean isShownBelow(double slowdown) {
        return ratio.high() < 1 + slowdown && caveats.stream().noneMatch(Caveats::isUnsteady);
    }

    /** Whether the project has said that this row is not to fail the run. */
    public boolean isExcused() {
        return has(Caveats.ADVISORY) || has(Caveats.ACCEPTED);
    }

    /** The row of a benchmark that only one side has. */
    public static Change oneSided(BenchmarkId id, String unit, double score, boolean added) {
        return added
                ? new Change(id, unit, Double.NaN, score, NO_RATIO, Verdict.ADDED, List.of())
                : new Change(id, unit, score, Double.NaN, NO_RATIO, Verdict.REMOVED, List.of());
    }

    /** The row of a benchmark that did not run to its end. */
    public static Change failed(BenchmarkId id, String reason) {
        return untimed(id, Verdict.INCONCLUSIVE, Caveats.FAILED, reason);
    }

    public static Change sameCode(BenchmarkId id) {
        return untimed(
                id, Verdict.UNCHANGED, Caveats.SAME_CODE, "It can run none of the changed code, so it was not timed.");
    }

    public static Change notMeasured(BenchmarkId id, String reason) {
        return untimed(id, Verdict.INCONCLUSIVE, Caveats.NOT_MEASURED, reason);
    }

    private static Change untimed(BenchmarkId id, Verdict verdict, String code, String reason) {
        return new Change(id, "", Double.NaN, Double.NaN, NO_RATIO, verdict, List.of(Caveats.of(code, reason)));
    }
}
