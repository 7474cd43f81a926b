package dev.tare.core.internal.compare;

import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;

/** What limits one row of a comparison: a stable code, and the same in words. */
public record Caveat(String label, String text) {
    static final Caveat NO_FORKS = new Caveat(
            "no-forks",
            "One side has a single fork or only a summary, so the variation between launches is unknown and is taken"
                    + " to be 15%. Only a change of about half can show, and none can be ruled out. For more, run both"
                    + " sides with -f 5 and keep JSON.");
    static final Caveat RAW_ONLY = new Caveat("raw-only", "Only one side is corrected, so raw is compared with raw.");
    static final Caveat UNRESOLVED =
            new Caveat("unresolved", "A score is below resolution, or zero, so the ratio says nothing.");
    static final Caveat OTHER_WINDOWS = new Caveat(
            "other-windows", "The two sides read the clock differently, so the interval includes their calibration.");
    static final Caveat NOT_STEADY = new Caveat(
            "not-steady",
            "A side was not in its steady state, as its findings show, so only a regression can be called.");
    static final Caveat NO_INTERVAL =
            new Caveat("no-interval", "The metric has no interval on one side, so a change cannot be told from noise.");
    static final Caveat ONE_PAIR =
            new Caveat("one-pair", "There was time for one pair of forks, which gives no interval. Raise --max-time.");
    static final Caveat NEVER_SETTLED = new Caveat(
            "never-settled",
            "The forks were still compiling, touching new memory or changing"
                    + " their cost, so only a regression can be called."
                    + " Raise --max-time, leave the warm-up to Tare, or look for state that grows from call to call.");
    static final Caveat RARE_STALLS = new Caveat(
            "rare-stalls",
            "The new side does worse the longer it is measured, as with rare"
                    + " stalls, so only the extended pairs count.");
    private static final String FAILED = "failed";
    private static final String TOO_FEW_PAIRS = "too-few-pairs";

    /** The cost moved by this logarithm during a measurement. */
    static Caveat drifting(double change) {
        return new Caveat(
                "drifting",
                "The cost " + (change > 0 ? "rises" : "falls") + " by " + Numbers.percent(Math.abs(Math.expm1(change)))
                        + " while a pair is measured, so only a regression can be called."
                        + " Look for state that changes from call to call.");
    }

    static Caveat undecided(Estimate ratio, double neededNs) {
        String fall = ratio.low() < 1 ? "a fall of more than " + Numbers.percent(1 - ratio.low()) : "any fall";
        String rise = ratio.high() > 1
                ? "a rise in cost of more than " + Numbers.percent(ratio.high() - 1)
                : "any rise in cost";
        return new Caveat("undecided", "This rules out " + rise + ", and " + fall + ". " + timeForVerdict(neededNs));
    }

    static Caveat tooFewPairs(int pairs, double neededNs) {
        return new Caveat(
                TOO_FEW_PAIRS, pairs + " pairs that differ so much rule nothing out. " + timeForVerdict(neededNs));
    }

    private static String timeForVerdict(double ns) {
        if (Double.isInfinite(ns)) {
            return "More time is unlikely to give a verdict at this --threshold.";
        }
        long seconds = 10 * (long) Math.ceil(ns / 10e9);
        return "A verdict would take about --max-time " + (seconds < 120 ? seconds + "s" : (seconds + 59) / 60 + "m")
                + ".";
    }

    /** Whether the row's interval is missing, or too wide to be worth showing, for want of pairs. */
    public boolean lacksPairs() {
        return label.equals(TOO_FEW_PAIRS) || label.equals(ONE_PAIR.label);
    }

    /** A side hung or died. */
    public static Caveat failed(String reason) {
        return new Caveat(FAILED, reason);
    }

    public boolean isFailure() {
        return label.equals(FAILED);
    }
}
