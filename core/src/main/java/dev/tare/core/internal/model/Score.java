package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The raw and corrected score of a benchmark or of one member of a group.
 *
 * @param corrected null where the input holds no calibration
 */
public record Score(Estimate raw, @Nullable Corrected corrected) {

    /** Whether the corrected score is taken from a file as it stands. */
    public boolean isStated() {
        return corrected != null && corrected.isStated();
    }

    /** The corrected estimate where there is one, and otherwise the raw one. */
    public Estimate best() {
        return corrected == null ? raw : corrected.estimate();
    }
}
