package dev.tare.gate.internal.launcher.schedule;

import java.util.Comparator;

/**
 * What is known of a row before it is timed. It orders the rows and decides no verdict on time. Each logarithm is of
 * the new side's figure over the base's.
 *
 * @param workLog of the counted work, at the end of its interval that is nearer to no change; 0 if it is unknown
 * @param bytesLog of the bytes allocated in the probe; NaN if they are unknown
 * @param callLog of the time of a call in the probe, where that differs beyond doubt, and otherwise 0
 * @param pairNs about what a pair of forks will take; infinite if the probe did not get through its first calls
 */
public record Prior(Reason reason, double workLog, double bytesLog, double callLog, double pairNs) {
    /** What a pair of library code takes, if its calls and its set-up are short. */
    public static final double USUAL_PAIR_NS = 4.5e9;

    public static final Prior NONE = new Prior(Reason.CHANGED_CODE, 0, Double.NaN, 0, USUAL_PAIR_NS);

    /** Timing can hardly show a smaller change. */
    private static final double LEAST_CHANGE = 0.02;

    /** The order in which rows get their first pair. */
    public static final Comparator<Prior> ORDER = Comparator.comparingDouble((Prior prior) -> -prior.rise())
            .thenComparingDouble(prior -> Math.min(0, prior.workLog + LEAST_CHANGE))
            .thenComparing(Prior::reason);

    /** Why a row is timed. */
    public enum Reason {
        CHANGED_CODE,
        DOUBTFUL,
        SAME_WORK
    }

    /** The largest rise that the probes saw, or 0 if there is none that timing could show. Allocation counts half. */
    double rise() {
        double rise = Math.max(Math.max(workLog, callLog), Double.isNaN(bytesLog) ? 0 : bytesLog / 2);
        return rise < LEAST_CHANGE ? 0 : rise;
    }

    /** Whether the row looks so much slower that it must not go untimed. */
    public boolean looksMuchSlower() {
        return Math.max(workLog, callLog) >= PairedRow.MUCH_SLOWER;
    }
}
