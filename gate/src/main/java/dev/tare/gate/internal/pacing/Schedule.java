package dev.tare.gate.internal.pacing;

/** The iterations of one fork. A part that is {@link #OPEN} is for somebody else to decide. */
public record Schedule(int warmups, long warmupNs, int iterations, long iterationNs) {
    public static final int OPEN = -1;

    /** The count of iterations that a fork is launched with if it will be told when to stop. */
    public static final int UNTIL_TOLD = 1_000_000;

    /** Leaves everything to the benchmark's own settings. */
    public static final Schedule OWN = new Schedule(OPEN, OPEN, OPEN, OPEN);
}
