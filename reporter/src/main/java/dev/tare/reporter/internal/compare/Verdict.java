package dev.tare.reporter.internal.compare;

import java.util.Locale;

/** What became of one benchmark. */
public enum Verdict {
    REGRESSED,
    IMPROVED,
    /** The whole interval lies inside the threshold. */
    UNCHANGED,
    INCONCLUSIVE,
    ADDED,
    REMOVED;

    public boolean isChange() {
        return this == REGRESSED || this == IMPROVED;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
