package dev.tare.gate.internal.launcher.schedule;

import dev.tare.reporter.internal.compare.Verdict;
import java.util.Arrays;
import java.util.List;

/**
 * Divides a suite's chance of any false alarm among its tests. The parts add up to no more than the whole (Bonferroni).
 *
 * <p>A tenth is for very large changes and a tenth for allocation, both split evenly over the rows. The rest goes in
 * shares to the rows that look changed. A row that is called changed gives its share back, as in Holm's procedure, so a
 * commit that slows every row does not use the budget up.
 *
 * @param rate the chance of any false alarm
 * @param rows how many rows may be timed
 */
public record ErrorBudget(double rate, int rows) {
    /** So few rows get even shares at the start, which are as large as any that they could be given later. */
    static final int FEW_ROWS = 4;

    private static final double LARGE_CHANGES = 0.1;
    private static final double ALLOCATION = 0.1;
    private static final double SHARES = 1 - LARGE_CHANGES - ALLOCATION;

    /** What each row has for {@link BoundedScatter}. */
    double forLargeChange() {
        return LARGE_CHANGES * rate / rows;
    }

    /** What each row has for {@link AllocationTest}. */
    double forAllocation() {
        return ALLOCATION * rate / rows;
    }

    /** The share that a row can expect before it has one. */
    double usualShare() {
        return SHARES * rate / Math.min(rows, FEW_ROWS);
    }

    /** The share for one more row: a third of what is free at first, and less as more rows hold one. */
    double nextShare(List<PairedRow> all) {
        if (rows <= FEW_ROWS) {
            return usualShare();
        }
        double[] held = all.stream()
                .filter(row -> row.share() > 0 && !row.verdict().isChange())
                .mapToDouble(PairedRow::share)
                .toArray();
        List<PairedRow> waiting = all.stream()
                .filter(row -> row.share() == 0 && row.verdict() == Verdict.INCONCLUSIVE)
                .toList();
        long expected = waiting.stream().filter(PairedRow::isExpectedToSlow).count();
        long parts = expected > 0 ? Math.min(expected + 1, 4 + held.length) : 3 + held.length;
        return (SHARES * rate - Arrays.stream(held).sum()) / Math.max(1, Math.min(waiting.size(), parts));
    }
}
