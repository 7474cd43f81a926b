package dev.tare.jmh.internal.probe.sharing;

/** The kind of an access, packed into an int: one kind, and whether it writes. */
final class Access {
    static final int WRITE = 1;

    static final int FIELD = 0;
    static final int STATIC = 2;
    static final int ELEMENT = 4;

    /** Through {@code Unsafe}, which is how atomics, field updaters and variable handles reach memory. */
    static final int OFFSET = 6;

    private Access() {}

    static int kind(int how) {
        return how & ~WRITE;
    }
}
