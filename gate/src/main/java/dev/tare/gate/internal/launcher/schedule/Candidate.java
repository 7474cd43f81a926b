package dev.tare.gate.internal.launcher.schedule;

import dev.tare.reporter.internal.compare.Verdict;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A row that has pairs and time for more, with its mean log ratio and a rough standard error of that. These order the
 * rows, and decide nothing.
 *
 * @param index its place in the suite
 * @param affordable how many more pairs it has time for
 */
record Candidate(int index, PairedRow row, int affordable, double log, double error) {
    /** What pairs are taken to scatter by until a row has some of its own. */
    private static final double USUAL_DEVIATION = 0.03;

    static Candidate of(int index, PairedRow row, int affordable) {
        double[] logs = row.logs();
        double variance = (2 * USUAL_DEVIATION * USUAL_DEVIATION + (logs.length - 1) * StatUtils.variance(logs))
                / (logs.length + 1);
        return new Candidate(index, row, affordable, StatUtils.mean(logs), Math.sqrt(variance / logs.length));
    }

    int pairs() {
        return row.pairs().size();
    }

    boolean isOpen() {
        return row.mayBeDecidedBy(affordable);
    }

    /** Whether its ratio lies beyond the threshold, and so many standard errors from 1. */
    boolean looksChanged(double errors) {
        return Math.abs(log) > Math.max(Math.log1p(row.rules().threshold()), errors * error);
    }

    boolean looksSlower(double errors) {
        return log > 0 && looksChanged(errors);
    }

    /** Whether it seems to allocate more, and a pair or two may yet confirm that. */
    boolean looksWasteful() {
        return pairs() < PairedRow.FEWEST_FOR_UNCHANGED
                && row.allocation()
                        .filter(bytes -> bytes.verdict() == Verdict.INCONCLUSIVE
                                && bytes.ratio().score()
                                        > 1
                                                + Math.max(
                                                        2 * USUAL_DEVIATION,
                                                        row.rules().threshold()))
                        .isPresent();
    }

    /** The largest regression that it could hide. */
    double worstLog() {
        return log + 2 * error;
    }
}
