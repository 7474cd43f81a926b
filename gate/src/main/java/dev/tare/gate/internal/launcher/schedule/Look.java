package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.stats.Confidence;

/**
 * One look at a row's pairs. The looks after each pair spend small parts of the row's error rate, which shrink from the
 * tenth pair on, and the last one most of the rest. Successive looks mostly agree, so half is always left for that. A
 * seeded simulation holds them to the rate.
 *
 * @param part of the row's error rate, for calling a change
 * @param shown of the interval, which also calls a row unchanged
 */
record Look(double part, Confidence shown) {
    private static final double LEAST_LAST = 0.5;
    private static final double SECOND = 0.02;
    private static final double LATER = 0.07;

    /** A row stops early when its interval looks clear, so that interval is made at a quarter of the error rate. */
    static Look interim(int pairs, Confidence asked) {
        return new Look(
                pairs <= 2 ? SECOND : LATER * Math.min(1, 10.0 / pairs), new Confidence((3 + asked.level()) / 4));
    }

    /** For when the time is spent. Two pairs agree by luck too easily to be given more than their interim look. */
    static Look last(int pairs, Confidence asked) {
        return new Look(pairs <= 2 ? SECOND : Math.max(LEAST_LAST, 0.9 - SECOND - LATER * (pairs - 3)), asked);
    }

    /** For a second figure of the row, which is judged once, when the first has stopped the pairs. */
    static Look only(Confidence asked) {
        return new Look(LEAST_LAST, asked);
    }
}
