package dev.tare.core.internal.sharing;

import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What false sharing costs a benchmark or a group member, from forks with and without padding.
 *
 * @param padded the score without false sharing, in the benchmark's unit
 * @param ratio the cost without padding over the cost with it, with its 95% interval
 * @param affected the fraction of the pairs of forks that these figures are from; see {@link #affectedPairs}
 */
public record Penalty(double padded, double unpadded, Estimate ratio, double affected) {
    private static final double AFFECTED = 1.5;
    private static final double UNAFFECTED = 1.2;

    /**
     * Takes the two scores of each pair of forks, and the pairs to go by. The pair is the unit, since drift moves both
     * of its forks alike.
     */
    public static Penalty of(double[] allPadded, double[] allUnpadded, int[] pairs, boolean throughput) {
        double[] padded =
                Arrays.stream(pairs).mapToDouble(pair -> allPadded[pair]).toArray();
        double[] unpadded =
                Arrays.stream(pairs).mapToDouble(pair -> allUnpadded[pair]).toArray();
        double[] logs = IntStream.range(0, padded.length)
                .mapToDouble(pair -> (throughput ? -1 : 1) * Math.log(unpadded[pair] / padded[pair]))
                .toArray();
        double mean = StatUtils.mean(logs);
        double margin = Confidence.DEFAULT.margin(logs);
        return new Penalty(
                StatUtils.geometricMean(padded),
                StatUtils.geometricMean(unpadded),
                new Estimate(Math.exp(mean), Math.exp(mean - margin), Math.exp(mean + margin)),
                (double) pairs.length / allPadded.length);
    }

    /**
     * The pairs to go by. Whether bytes share a line can differ from launch to launch, and a mean over its
     * two outcomes describes neither. So if two or more unpadded forks are far slower than every padded one, and all
     * others are about as fast as those, only the slow ones' pairs count. Otherwise all do.
     */
    public static int[] affectedPairs(double[] padded, double[] unpadded, boolean throughput) {
        DoubleUnaryOperator cost = score -> throughput ? 1 / score : score;
        double slowestPadded = Arrays.stream(padded).map(cost).max().orElse(Double.NaN);
        double[] ratios = Arrays.stream(unpadded)
                .map(score -> cost.applyAsDouble(score) / slowestPadded)
                .toArray();
        int[] slow = IntStream.range(0, ratios.length)
                .filter(pair -> ratios[pair] >= AFFECTED)
                .toArray();
        boolean twoOutcomes = Arrays.stream(ratios).allMatch(ratio -> ratio >= AFFECTED || ratio <= UNAFFECTED);
        return slow.length >= 2 && twoOutcomes
                ? slow
                : IntStream.range(0, ratios.length).toArray();
    }

    /** Whether padding helped, beyond doubt. */
    public boolean isConfirmed() {
        return ratio.low() > 1;
    }
}
