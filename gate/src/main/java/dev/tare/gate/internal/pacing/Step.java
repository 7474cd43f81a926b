package dev.tare.gate.internal.pacing;

/** What a waiting fork is told to do next: one JMH iteration of this length, or none. */
public record Step(Kind kind, long lengthNs) {
    /** The kind of iteration. */
    public enum Kind {
        WARM_UP,
        MEASURE,
        /** A measured iteration after which JMH runs the trial's teardown. */
        MEASURE_LAST,
        /** Whatever comes next by the benchmark's own settings. */
        AS_DECLARED
    }
}
