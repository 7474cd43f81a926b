package dev.tare.core.internal.compare;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import java.util.Map;

/** The findings that limit a row of a comparison. */
public final class Caveats {
    static final Finding NO_FORKS = of(
            "no-forks",
            "One side has a single fork or only a summary, so the variation between launches is unknown and is taken"
                    + " to be 15%. Only a change of about half can show, and none can be ruled out. For more, run both"
                    + " sides with -f 5 and keep JSON.");
    static final Finding RAW_ONLY = of("raw-only", "Only one side is corrected, so raw is compared with raw.");
    static final Finding SUBTRACTED_ONLY = of(
            "subtracted-only", "Only one side was measured in anchored windows, so both are compared by subtraction.");
    static final Finding ANCHORED =
            of("anchored", "Both sides were timed again in launches of their own, as tare run does.");
    static final Finding SUBTRACTED = of(
            "subtracted", "Both sides are by subtraction, since anchored windows gave too few figures or no verdict.");
    static final Finding STILL_RISING = of(
            "still-rising",
            "The new side kept falling behind, so the row goes by the last third of the extended pairs."
                    + " A longer run may cost more still.");
    static final Finding UNRESOLVED =
            of("unresolved", "The scores are below resolution, or zero, so the ratio says nothing.");
    static final Finding BOUNDED = of(
            "unresolved",
            "One side is below resolution, so its upper bound is compared. The true change is at least as large.");
    static final Finding OTHER_WINDOWS = of(
            "other-windows", "The two sides read the clock differently, so the interval includes their calibration.");
    static final Finding NOT_STEADY = of(
            "not-steady",
            "A side was not in its steady state, as its findings show, so only a regression can be called.");
    static final Finding NO_INTERVAL =
            of("no-interval", "The metric has no interval on one side, so a change cannot be told from noise.");
    static final Finding ONE_PAIR =
            of("one-pair", "Only one pair of forks counts, which gives no interval. Raise --max-time.");
    static final Finding NEVER_SETTLED = of(
            "never-settled",
            "The forks were still compiling, touching new memory or changing their cost, so"
                    + " only a regression can be called. Raise --max-time, leave the warm-up to"
                    + " Tare, or look for state that grows from call to call.");
    static final Finding RARE_STALLS = of(
            "rare-stalls",
            "The new side does worse the longer it is measured, as with rare"
                    + " stalls, so only the extended pairs count.");
    private static final String FAILED = "failed";
    private static final String TOO_FEW_PAIRS = "too-few-pairs";
    private static final String DRIFTING = "drifting";

    private Caveats() {}

    public static Finding of(String code, String text) {
        return Finding.of(code, text, "", Map.of());
    }

    /** The cost moved by this logarithm during a measurement. */
    static Finding drifting(double change) {
        return of(
                DRIFTING,
                "The cost " + (change > 0 ? "rises" : "falls") + " by " + Numbers.percent(Math.abs(Math.expm1(change)))
                        + " while a pair is measured, so only a regression can be called."
                        + " Look for state that changes from call to call.");
    }

    static Finding undecided(Estimate ratio, double neededNs) {
        String fall = ratio.low() < 1 ? "a fall of more than " + Numbers.percent(1 - ratio.low()) : "any fall";
        String rise = ratio.high() > 1
                ? "a rise in cost of more than " + Numbers.percent(ratio.high() - 1)
                : "any rise in cost";
        return of("undecided", "This rules out " + rise + ", and " + fall + ". " + timeForVerdict(neededNs));
    }

    static Finding tooFewPairs(int pairs, double neededNs) {
        return of(TOO_FEW_PAIRS, pairs + " pairs that differ so much rule nothing out. " + timeForVerdict(neededNs));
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
    static boolean lacksPairs(Finding caveat) {
        return caveat.code().equals(TOO_FEW_PAIRS) || caveat.equals(ONE_PAIR);
    }

    /** Whether a side was not in its steady state. */
    static boolean isUnsteady(Finding caveat) {
        return caveat.equals(NOT_STEADY)
                || caveat.equals(NEVER_SETTLED)
                || caveat.code().equals(DRIFTING);
    }

    /** A side hung or died. */
    public static Finding failed(String reason) {
        return of(FAILED, reason);
    }

    public static boolean isFailure(Finding caveat) {
        return caveat.code().equals(FAILED);
    }
}
