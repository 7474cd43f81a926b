package dev.tare.core.internal.compare;

import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.pacing.Precision;
import dev.tare.core.internal.stats.Iterations;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Two forks that took turns.
 *
 * @param typical the logarithm of the new cost over the base cost in the middle half of the turns
 * @param total the same for the mean costs, which rare slow turns move too
 * @param baseNs the base's mean cost
 * @param whole the two forks as wholes, for what limits their comparison
 * @param settled whether both were steady before they were measured
 */
public record ForkPair(double typical, double total, double baseNs, Difference whole, boolean settled) {
    /** Takes two results of one fork each, whose iterations alternated. */
    public static ForkPair of(Result base, Result next, boolean settled) {
        Difference whole = Difference.sideBySide(base, next);
        double[] before = costs(base, whole.corrected());
        double[] after = costs(next, whole.corrected());
        // In the order ABBA, two turns of each side have the same centre in time, which cancels a steady drift.
        int turns = Math.min(before.length, after.length);
        int block = Math.min(2, turns);
        double[] logs = IntStream.range(0, turns / block)
                .mapToDouble(
                        i -> Math.log(StatUtils.sum(after, i * block, block) / StatUtils.sum(before, i * block, block)))
                .sorted()
                .toArray();
        int trimmed = logs.length / 4;
        return new ForkPair(
                StatUtils.mean(logs, trimmed, logs.length - 2 * trimmed),
                Math.log(StatUtils.mean(after) / StatUtils.mean(before)),
                StatUtils.mean(before),
                whole,
                settled);
    }

    private static double[] costs(Result result, boolean corrected) {
        Iterations scores = corrected
                ? Precision.scores(result)
                : result.measurement().primary().iterations();
        return scores.map(result.measurement().scale()::costNs).pooled();
    }
}
