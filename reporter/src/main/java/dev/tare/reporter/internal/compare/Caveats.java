package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import java.util.Map;

/** The findings that limit a row of a comparison. */
public final class Caveats {
    static final Finding NO_FORKS = of(
            "no-forks",
            "One side has a single fork or only a summary, so the variation between launches is unknown and is taken"
                    + " to be 15%. Only a change of about half can show, and none can be ruled out. For more, run both"
                    + " sides with -f 5 and keep JSON.");
    public static final Finding RAW_ONLY = of("raw-only", "Only one side is corrected, so raw is compared with raw.");
    static final Finding SUBTRACTED_ONLY = of(
            "subtracted-only", "Only one side was measured in anchored windows, so both are compared by subtraction.");

    public static final Finding UNRESOLVED =
            of("unresolved", "The scores are below resolution, or zero, so the ratio says nothing.");
    public static final Finding BOUNDED = of(
            "unresolved",
            "One side is below resolution, so its upper bound is compared. The true change is at least as large.");
    static final Finding OTHER_WINDOWS = of(
            "other-windows", "The two sides read the clock differently, so the interval includes their calibration.");
    static final Finding NOT_STEADY = of(
            "not-steady",
            "A side was not in its steady state, as its findings show, so only a regression can be called.");
    public static final Finding NO_INTERVAL =
            of("no-interval", "The metric has no interval on one side, so a change cannot be told from noise.");

    public static final Finding UNSTEADY_PAIRS = of(
            "not-steady",
            "The forks were still compiling, touching new memory or changing their cost, so only a regression can be"
                    + " called. Raise --max-time, leave the warm-up to Tare, or look for state that grows from call to"
                    + " call.");
    public static final Finding RARE_STALLS = of(
            "rare-stalls",
            "The new side does worse the longer it is measured, as with rare"
                    + " stalls, so only the extended pairs count.");

    public static final String FAILED = "failed";
    public static final String SAME_CODE = "same-code";
    public static final String SAME_WORK = "same-work";
    public static final String DOUBTFUL = "doubtful";
    public static final String UNCONFIRMED = "unconfirmed";
    public static final String TOO_SLOW = "too-slow";
    public static final String ADVISORY = "advisory";
    public static final String ACCEPTED = "accepted";
    public static final String NOT_MEASURED = "not-measured";
    public static final String RESULTS_DIFFER = "results-differ";

    public static final Finding UNCONFIRMED_TIME = of(
            UNCONFIRMED,
            "It looks slower, and there was too little time to confirm or clear it. Raise --budget or --max-time.");
    public static final Finding UNCONFIRMED_COUNT =
            of(UNCONFIRMED, "Its counted calls look much slower, and there was no time to measure it. Raise --budget.");
    public static final Finding PLANNED = of(NOT_MEASURED, "This is only the plan.");

    private Caveats() {}

    public static Finding tooSlow(BenchmarkId id) {
        return of(
                TOO_SLOW,
                "Its calls or its set-up take too long for this budget. Leave it out with -e '" + id.shortName()
                        + "$', or with skip = true in tare.toml, or time it in a run of its own.");
    }

    public static Finding of(String code, String text) {
        return Finding.of(code, text, "", Map.of());
    }

    /** Takes the time that a verdict would need, which is NaN if the pairs cannot tell. */
    public static Finding undecided(boolean lacksPairs, double neededNs) {
        return of(
                "undecided",
                lacksPairs || Double.isNaN(neededNs)
                        ? "There was time for too few pairs to decide. Raise --budget or --max-time."
                        : Double.isInfinite(neededNs)
                                ? "More time is unlikely to give a verdict at this --threshold."
                                : "Only what lies outside the interval is ruled out. A verdict would take about"
                                        + " --max-time "
                                        + Numbers.roughTime(neededNs) + ".");
    }

    /** Whether a side was not in its steady state. */
    static boolean isUnsteady(Finding caveat) {
        return caveat.code().equals(NOT_STEADY.code());
    }

    public static boolean isUnresolved(Finding caveat) {
        return caveat.code().equals(UNRESOLVED.code());
    }
}
