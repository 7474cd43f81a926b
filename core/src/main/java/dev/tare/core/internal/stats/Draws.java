package dev.tare.core.internal.stats;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/** Compares the work of the first calls after several set-ups that drew their input by chance. */
public final class Draws {
    private Draws() {}

    /**
     * The mean work of the lightest draw and of the heaviest, if those differ clearly and by more than the calls of
     * each do.
     */
    public static Optional<List<Double>> spread(List<List<Long>> draws) {
        int calls = draws.stream().mapToInt(List::size).min().orElse(0);
        List<double[]> sorted = draws.stream()
                .map(draw -> draw.stream()
                        .limit(calls)
                        .skip(calls > 2 ? 1 : 0)
                        .mapToDouble(work -> work)
                        .toArray())
                .sorted(Comparator.comparingDouble(StatUtils::mean))
                .toList();
        if (calls == 0 || sorted.size() < 2) {
            return Optional.empty();
        }
        double[] least = sorted.get(0);
        double[] most = sorted.get(sorted.size() - 1);
        double low = StatUtils.mean(least);
        double high = StatUtils.mean(most);
        double error = Math.sqrt((StatUtils.variance(least) + StatUtils.variance(most)) / least.length);
        return high >= 1.25 * low && high - low >= Math.max(20, 8 * error)
                ? Optional.of(List.of(low, high))
                : Optional.empty();
    }
}
