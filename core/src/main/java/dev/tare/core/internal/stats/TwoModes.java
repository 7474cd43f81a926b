package dev.tare.core.internal.stats;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Two clusters of positive values with a valley between them.
 *
 * @param lower the median of the lower cluster
 * @param upper the median of the upper cluster
 * @param upperShare the fraction of the values in the upper cluster
 */
public record TwoModes(double lower, double upper, double upperShare) {
    /** How full the valley may be, as a fraction of the smaller cluster. A single hump fills it to a half or more. */
    private static final double VALLEY = 0.1;

    /**
     * Splits the values where that best separates their logarithms (Otsu's rule), and accepts the split if the middle
     * half of the way from one cluster's median to the other's is nearly empty.
     *
     * @param smallestShare the fraction of the values that each cluster must hold
     */
    public static Optional<TwoModes> in(SampleCounts tally, double smallestShare) {
        long total = tally.total();
        double lowerShare = split(tally, smallestShare);
        if (Double.isNaN(lowerShare)) {
            return Optional.empty();
        }
        double lower = tally.quantile(lowerShare / 2);
        double upper = tally.quantile((1 + lowerShare) / 2);
        double quarter = Math.pow(upper / lower, 0.25);
        long inValley = IntStream.range(0, tally.size())
                .filter(i -> tally.value(i) > lower * quarter && tally.value(i) < upper / quarter)
                .mapToLong(tally::count)
                .sum();
        return inValley <= VALLEY * Math.min(lowerShare, 1 - lowerShare) * total
                ? Optional.of(new TwoModes(lower, upper, 1 - lowerShare))
                : Optional.empty();
    }

    /** The fraction of the values below the best split, or NaN if none leaves both sides their share. */
    private static double split(SampleCounts tally, double smallestShare) {
        double total = tally.total();
        double mean = 0;
        for (int i = 0; i < tally.size(); i++) {
            mean += Math.log(tally.value(i)) * tally.count(i) / total;
        }
        double best = Double.NaN;
        double bestSeparation = 0;
        long below = 0;
        double deviation = 0;
        for (int i = 0; i < tally.size() - 1; i++) {
            below += tally.count(i);
            deviation += (Math.log(tally.value(i)) - mean) * tally.count(i) / total;
            double share = below / total;
            double separation = deviation * deviation / (share * (1 - share));
            if (Math.min(share, 1 - share) >= smallestShare - 1e-9 && separation > bestSeparation) {
                bestSeparation = separation;
                best = share;
            }
        }
        return best;
    }
}
