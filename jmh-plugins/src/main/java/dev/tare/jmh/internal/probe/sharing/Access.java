package dev.tare.jmh.internal.probe.sharing;

/** An access, packed into an int: one kind, whether it writes, and above those how many elements or bytes it spans. */
final class Access {
    static final int WRITE = 1;
    static final int FIELD = 0;
    static final int STATIC = 2;
    static final int ELEMENT = 4;

    /** Through {@code Unsafe}, which is how atomics, variable handles, direct buffers and segments reach memory. */
    static final int OFFSET = 6;

    /** A call of code whose accesses cannot be seen. */
    static final int UNSEEN = 8;

    static final int LENGTH_SHIFT = 4;
    static final int LONGEST = (1 << 26) - 1;

    private Access() {}

    static int kind(int how) {
        return how & ((1 << LENGTH_SHIFT) - 1) & ~WRITE;
    }

    static int length(int how) {
        return Math.max(1, how >>> LENGTH_SHIFT);
    }
}
