package dev.tare.core.internal.compare;

import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.pacing.Precision;
import dev.tare.core.internal.stats.Iterations;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Two forks that took turns.
 *
 * @param typical the logarithm of the new cost over the base cost in each side's fastest tenth of the turns
 * @param total the same for the mean costs, which rare slow turns move too
 * @param baseNs the base's mean cost
 * @param whole the two forks as wholes, for what limits their comparison
 * @param settled whether both were steady before they were measured
 */
public record ForkPair(double typical, double total, double baseNs, Difference whole, boolean settled) {
    private static final int FEWEST_TURNS = 4;

    /** Takes two results of one fork each, whose iterations alternated. */
    public static ForkPair of(Result base, Result next, boolean settled) {
        Difference whole = Difference.sideBySide(base, next);
        double[] before = costs(base, whole.corrected());
        double[] after = costs(next, whole.corrected());
        return new ForkPair(
                Math.log(undisturbed(after) / undisturbed(before)),
                Math.log(StatUtils.mean(after) / StatUtils.mean(before)),
                StatUtils.mean(before),
                whole,
                settled);
    }

    /**
     * Other tenants of a machine only ever slow a turn down, and they slow each processor at different moments, so even
     * neighbouring turns differ. The fastest turns are those that they left alone.
     */
    private static double undisturbed(double[] costs) {
        return Arrays.stream(costs)
                .sorted()
                .limit(Math.max(FEWEST_TURNS, costs.length / 10))
                .average()
                .orElseThrow();
    }

    private static double[] costs(Result result, boolean corrected) {
        Iterations scores = corrected
                ? Precision.scores(result)
                : result.measurement().primary().iterations();
        return scores.map(result.measurement().scale()::costNs).pooled();
    }
}
