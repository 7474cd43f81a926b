package dev.tare.jmh.internal.probe.work;

/** The counts of one method on one thread. It is on the boot class path, with {@link WorkCounter}. */
public final class MethodCounter {
    public final int method;

    /** For each slot, one count for each phase. The first slot is that of bulk work, and the blocks follow. */
    public final long[] counts;

    private final ThreadCounter thread;

    MethodCounter(ThreadCounter thread, int method, int length) {
        this.thread = thread;
        this.method = method;
        this.counts = new long[length];
    }

    public void hit(int index) {
        counts[index + thread.phase]++;
    }

    /** Also keeps the running total, which takes about as long again. */
    public void hitAndTotal(int index) {
        counts[index + thread.phase]++;
        WorkCounter.addToTotal(thread, 1);
    }

    /** Native code has worked on this many elements. */
    public static void bulk(long length, MethodCounter own) {
        own.counts[own.thread.phase] += length > 0 ? length : 0;
    }

    /** A copy does the work of a loop, so it also adds to the running total. */
    public static void copy(long length, MethodCounter own) {
        bulk(length, own);
        WorkCounter.addToTotal(own.thread, length > 0 ? length >> 5 : 0);
    }
}
