package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.RatioEstimator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Assumes that a row with too few pairs for an interval of its own scatters as the suite does, or as its own pairs do
 * if that is more.
 */
record PooledScatter(PairedForks row, double deviation, int freedom) implements RatioEstimator {
    private static final int LEAST_FREEDOM = 4;

    /** Whether enough rows have been repeated to show how the suite scatters. */
    static boolean isKnown(List<PairedForks> suite) {
        return suite.stream().filter(each -> each.count() > 1).count() > 1
                && suite.stream().mapToInt(each -> each.count() - 1).sum() >= LEAST_FREEDOM;
    }

    /** The row's own estimator, unless the suite has enough repeated pairs to lend it a scatter. */
    static UnaryOperator<RatioEstimator> of(List<PairedForks> suite) {
        List<PairedForks> repeated =
                suite.stream().filter(each -> Double.isFinite(each.deviation())).toList();
        int freedom = repeated.stream().mapToInt(each -> each.count() - 1).sum();
        double deviation = Math.sqrt(repeated.stream()
                        .mapToDouble(each -> (each.count() - 1) * each.deviation() * each.deviation())
                        .sum()
                / freedom);
        return own -> own instanceof PairedForks row
                        && row.count() < PairedRow.FEWEST_FOR_UNCHANGED
                        && freedom >= LEAST_FREEDOM
                        && repeated.size() > 1
                ? new PooledScatter(row, row.deviation() > deviation ? row.deviation() : deviation, freedom)
                : own;
    }

    @Override
    public Estimate ratio(Confidence confidence) {
        return row.error().ratio(row.log(), confidence.quantile(freedom) * deviation / Math.sqrt(row.count()));
    }
}
