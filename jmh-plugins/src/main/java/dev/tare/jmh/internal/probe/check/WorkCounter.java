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

    public static final Error STOP = new StackOverflowError("the probe has seen enough of this work");

    private static final int DRAWS_TRACED = 16;

    public static @Nullable Thread counted;
    public static long blocks;

    /** The count of blocks at which {@link #STOP} is thrown, once. */
    public static long ceiling = Long.MAX_VALUE;

    /** How often an unseeded value was drawn outside the benchmark's calls. */
    public static long draws;

    public static boolean drewInStaticInitialiser;

    public static @Nullable Throwable caught;

    private WorkCounter() {}

    public static void block() {
        if (isCounted() && ++blocks > ceiling) {
            ceiling = Long.MAX_VALUE;
            throw STOP;
        }
    }

    public static void draw() {
        if (!isCounted() && draws++ < DRAWS_TRACED) {
            for (StackTraceElement frame : Thread.currentThread().getStackTrace()) {
                drewInStaticInitialiser |= frame.getMethodName().equals("<clinit>");
            }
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

    /** Counts this thread's blocks from zero, up to a ceiling. */
    public static void start(long most) {
        blocks = 0;
        ceiling = most;
        counted = Thread.currentThread();
    }

    /** Gives the blocks since {@link #start}. */
    public static long stop() {
        counted = null;
        ceiling = Long.MAX_VALUE;
        return blocks;
    }
}
