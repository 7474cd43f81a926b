package dev.tare.gate.internal.launcher.schedule;

import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.compare.VerdictRule;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What further pairs of a row may bring, if they scatter as those so far do.
 *
 * @param share of the error rate, which the row has or can expect
 */
record Outlook(PairedForks now, double share, PairingRules rules) {
    /** Fewer pairs say too little about their scatter to give a row up. */
    private static final int FEWEST_TO_GIVE_UP = 6;

    /** How many standard deviations the pairs to come may be hoped to move the mean. */
    private static final double HOPED_DEVIATIONS = 1.5;

    private static final int MOST_PAIRS = 2_000;

    /** Whether so many more pairs stand a fair chance of giving a verdict. */
    boolean mayBeDecidedBy(int more) {
        if (now.count() < FEWEST_TO_GIVE_UP) {
            return true;
        }
        int total = Math.min(MOST_PAIRS, now.count() + more);
        double toOne = Math.min(
                HOPED_DEVIATIONS, Math.abs(now.log()) / (now.projected(total, 1).log() - now.log()));
        return DoubleStream.of(HOPED_DEVIATIONS, -HOPED_DEVIATIONS, -Math.signum(now.log()) * toOne)
                .anyMatch(z -> decides(now.projected(total, z)));
    }

    /**
     * How many more pairs a verdict would take if the ratio stayed as it is. NaN if that is hardly known, and infinite
     * if none would do.
     */
    double pairsNeeded() {
        return now.count() < 3
                ? Double.NaN
                : IntStream.iterate(now.count() + 1, count -> count <= MOST_PAIRS, count -> count + 1 + count / 4)
                        .filter(count -> decides(now.projected(count, 0)))
                        .mapToDouble(count -> count - now.count())
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean decides(PairedForks estimate) {
        boolean significant = estimate.differs(AlphaSpending.last(estimate.count()) * share);
        return new VerdictRule(rules.threshold())
                        .verdict(
                                estimate.ratio(rules.confidence()),
                                significant ? VerdictRule.Demand.RATIO_BEYOND : VerdictRule.Demand.NOT_SIGNIFICANT)
                != Verdict.INCONCLUSIVE;
    }
}
