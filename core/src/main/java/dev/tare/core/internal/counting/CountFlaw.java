package dev.tare.core.internal.counting;

/** What can be wrong with a count, beyond rounds that disagree. Each is stored with one figure. */
public enum CountFlaw {
    /** There is no count. */
    FAILED,
    /** Warm-up ended too soon. The figure is the calls that it made. */
    COLD,
    /** The figure is the share of the processor time that went to threads which are not counted. */
    OTHER_THREADS,
    /** {@code Timer.reset()} was called while the timer ran. */
    RESET,
    /** The benchmark reports its own durations. */
    ELAPSED
}
