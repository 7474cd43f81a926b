package dev.tare.core.internal.sharing;

import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What false sharing costs a benchmark or a group member, from forks with and without padding.
 *
 * @param padded the score without false sharing, in the benchmark's unit
 * @param ratio the cost without padding over the cost with it, with its 95% interval
 */
public record Penalty(double padded, double unpadded, Estimate ratio) {

    /** Takes the two scores of each pair of forks. The pair is the unit, since drift moves both of its forks alike. */
    public static Penalty of(double[] padded, double[] unpadded, boolean throughput) {
        double[] logs = IntStream.range(0, padded.length)
                .mapToDouble(pair -> (throughput ? -1 : 1) * Math.log(unpadded[pair] / padded[pair]))
                .toArray();
        double mean = StatUtils.mean(logs);
        double margin = Confidence.DEFAULT.margin(logs);
        return new Penalty(
                StatUtils.geometricMean(padded),
                StatUtils.geometricMean(unpadded),
                new Estimate(Math.exp(mean), Math.exp(mean - margin), Math.exp(mean + margin)));
    }

    /** Whether padding helped, beyond doubt. */
    public boolean isConfirmed() {
        return ratio.low() > 1;
    }
}
