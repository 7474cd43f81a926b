package dev.tare.jmh.internal.probe.check;

import org.jspecify.annotations.Nullable;

/**
 * What instrumented code calls. It is on the boot class path so that the JDK's classes can reach it, and it calls no
 * code that is instrumented. Only the one thread that is inside a benchmark's call is counted.
 */
@SuppressWarnings({"MutablePublicArray", "StaticAssignmentOfThrowable"})
public final class WorkCounter {
    /** Loops beyond this many share the last counter. */
    public static final int MOST_LOOPS = 1 << 17;

    /** For each loop, how often its header was reached and then how often it was repeated. */
    public static final long[] LOOPS = new long[2 * MOST_LOOPS];

    public static @Nullable Thread counted;
    public static long blocks;
    public static @Nullable Throwable caught;

    private WorkCounter() {}

    public static void block() {
        if (isCounted()) {
            blocks++;
        }
    }

    public static void loop(int counter) {
        if (isCounted()) {
            LOOPS[counter]++;
        }
    }

    /** A bulk copy does the work of a loop, with no blocks to show for it. Returns the length. */
    public static int copy(int length) {
        if (isCounted() && length > 0) {
            blocks += length >> 5;
        }
        return length;
    }

    public static void handler(Throwable exception) {
        if (isCounted()) {
            caught = exception;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isCounted() {
        return counted == Thread.currentThread();
    }
}
