package dev.tare.jmh.internal.process;

import dev.tare.core.internal.system.NativeLibrary;

/** What a program can ask of the Callgrind that runs it. Anywhere else the requests do nothing. */
public final class CallgrindRequests {
    /** Callgrind's requests are numbered from its initials. */
    private static final int BASE = 'C' << 24 | 'T' << 16;

    static {
        NativeLibrary.PROBLEM.ifPresent(problem -> {
            throw new IllegalStateException(problem);
        });
    }

    private CallgrindRequests() {}

    /** Writes all threads' counts to the next numbered file, and sets them to zero. */
    public static void dump() {
        send(BASE);
    }

    /** Turns counting on or off, for the calling thread alone. */
    public static void toggleCounting() {
        send(BASE + 2);
    }

    /** Turns instrumentation on or off. Either makes Valgrind translate all code anew. */
    public static void instrument(boolean on) {
        send(BASE + (on ? 4 : 5));
    }

    private static native void send(int request);
}
