package dev.tare.core.internal.compare;

import java.util.Locale;

/** What limits a comparison. */
public enum Caveat {
    NO_FORKS("One side has a single fork or only a summary, so the variation between launches is unknown and is taken"
            + " to be 15%. Only a change of about half can show, and none can be ruled out. For more, run both sides"
            + " with -f 5 and keep JSON."),
    RAW_ONLY("Only one side is corrected, so raw is compared with raw."),
    UNRESOLVED("A score is below resolution, or zero, so the ratio says nothing."),
    OTHER_WINDOWS("The two sides read the clock differently, so the interval includes their calibration.");

    private final String text;

    Caveat(String text) {
        this.text = text;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String text() {
        return text;
    }
}
