package dev.tare.core.internal.compare;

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
    static final Caveat NO_INTERVAL =
            new Caveat("no-interval", "The metric has no interval on one side, so a change cannot be told from noise.");
    static final Caveat ONE_PAIR =
            new Caveat("one-pair", "There was time for one pair of forks, which gives no interval. Raise --max-time.");
    static final Caveat NEVER_SETTLED =
            new Caveat("never-settled", "Most forks were not steady by the end of their warm-up. Raise --max-time.");
    static final Caveat RARE_STALLS = new Caveat(
            "rare-stalls",
            "The difference lies in a few slow turns, such as those with a collection, so all turns were averaged.");

    private static final String FAILED = "failed";

    /** A side hung or died. */
    public static Caveat failed(String reason) {
        return new Caveat(FAILED, reason);
    }

    public boolean isFailure() {
        return label.equals(FAILED);
    }
}
