package dev.tare.core.internal.compare;

import dev.tare.core.internal.stats.Estimate;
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

    /**
     * Judges a cost ratio.
     *
     * @param byRatio whether the ratio need only lie beyond the threshold itself, and not with its whole interval
     */
    static Verdict of(Estimate ratio, boolean significant, boolean byRatio, double threshold) {
        if (significant && (byRatio ? ratio.score() : ratio.low()) > 1 + threshold) {
            return REGRESSED;
        }
        if (significant && (byRatio ? ratio.score() : ratio.high()) < 1 / (1 + threshold)) {
            return IMPROVED;
        }
        return ratio.low() >= 1 / (1 + threshold) && ratio.high() <= 1 + threshold ? UNCHANGED : INCONCLUSIVE;
    }

    public boolean isChange() {
        return this == REGRESSED || this == IMPROVED;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
