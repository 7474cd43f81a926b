package dev.tare.core.internal.counting;

import dev.tare.core.internal.model.Labels;
import java.util.Locale;

/** What can be wrong with a count, beyond rounds that disagree. Each is stored with one figure. */
public enum Flaw {
    /** There is no count. */
    FAILED,
    /** Warm-up ended too soon. The figure is the calls that it made. */
    COLD,
    /** The figure is the share of the processor time that went to threads which are not counted. */
    OTHER_THREADS,
    /** {@code Timer.reset()} was called while the timer ran. */
    RESET,
    /** The benchmark reports its own durations. */
    ELAPSED;

    /** The label of the secondary result. */
    public String label() {
        return Labels.of(Labels.COUNT_FLAW, name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
}
