package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.stats.Summary;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Chooses the row that gets the next pair, as a pure function of the pairs so far and the time left. {@link Choice} has
 * the order.
 *
 * @param budgetNs the time for all pairs, which may be infinite
 * @param ruleOut the slowdown that every row must be shown to stay below, as a fraction; NaN if there is none
 */
public record SuiteSchedule(double budgetNs, double ruleOut) {
    /** A run goes on for an eighth of its budget, and at least this long, even if nothing looks changed. */
    private static final double LEAST_TO_LOOK_NS = 60e9;

    /**
     * The next pair.
     *
     * @param row its index
     * @param share the row's share of the error rate, or 0 if the pair only screens it
     * @param allowanceNs the time that the pair should keep to, by a shorter warm-up if need be
     * @param limitNs the time after which it is given up
     */
    public record Next(int row, double share, boolean extended, double allowanceNs, double limitNs) {}

    /**
     * Empty when no pair is worth its time.
     *
     * @param closed the indexes of rows that have failed or been given up
     */
    public Optional<Next> next(List<PairedRow> rows, Set<Integer> closed, double leftNs) {
        return new Choice(this, rows, closed, leftNs).next();
    }

    /** How long a run goes on if nothing looks changed and every method has been timed. */
    public double quietNs() {
        return Math.max(LEAST_TO_LOOK_NS, budgetNs / 8);
    }

    /** The most time for one row, unless it looks much slower. The others must keep at least half of the budget. */
    public double capNs(int rows) {
        return rows == 1 ? budgetNs : budgetNs / 2;
    }

    /** What a short pair of these rows usually takes. */
    public static double pairNs(List<ForkPair> pairs, double otherwise) {
        double[] times = pairs.stream()
                .filter(pair -> !pair.extended())
                .mapToDouble(ForkPair::elapsedNs)
                .toArray();
        return times.length == 0 ? otherwise : Summary.median(times);
    }
}
