package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.stats.Estimate;
import java.util.List;

/**
 * The one rule that turns a cost ratio and its interval into a verdict, whichever way the ratio was estimated.
 *
 * @param threshold the smallest change that matters, as a fraction
 */
public record VerdictRule(double threshold) {
    /** What the estimate must show for a row to count as changed. */
    public enum Demand {
        /** The whole interval lies beyond the threshold. */
        INTERVAL_BEYOND,
        /** The interval excludes 1, and the ratio lies beyond the threshold. */
        RATIO_BEYOND,
        /** No change can be called: the difference is not significant once the whole suite is allowed for. */
        NOT_SIGNIFICANT,
        /** No verdict can be given yet. */
        MORE_DATA
    }

    /** A row with its verdict. A side that was not steady can regress, and can be neither improved nor unchanged. */
    public Change judge(
            BenchmarkId id,
            String unit,
            double base,
            double next,
            Estimate ratio,
            Demand demand,
            List<Finding> caveats) {
        Verdict verdict = verdict(ratio, demand);
        boolean withheld = verdict != Verdict.REGRESSED && caveats.stream().anyMatch(Caveats::isUnsteady);
        return new Change(id, unit, base, next, ratio, withheld ? Verdict.INCONCLUSIVE : verdict, caveats);
    }

    public Verdict verdict(Estimate ratio, Demand demand) {
        if (demand == Demand.MORE_DATA) {
            return Verdict.INCONCLUSIVE;
        }
        boolean byRatio = demand == Demand.RATIO_BEYOND;
        if (demand != Demand.NOT_SIGNIFICANT
                && ratio.low() > 1
                && (byRatio ? ratio.score() : ratio.low()) > 1 + threshold) {
            return Verdict.REGRESSED;
        }
        if (demand != Demand.NOT_SIGNIFICANT
                && ratio.high() < 1
                && (byRatio ? ratio.score() : ratio.high()) < 1 / (1 + threshold)) {
            return Verdict.IMPROVED;
        }
        return ratio.low() >= 1 / (1 + threshold) && ratio.high() <= 1 + threshold
                ? Verdict.UNCHANGED
                : Verdict.INCONCLUSIVE;
    }
}
