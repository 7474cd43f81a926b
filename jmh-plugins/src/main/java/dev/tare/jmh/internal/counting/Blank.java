package dev.tare.jmh.internal.counting;

import dev.tare.core.internal.host.CallgrindRequests;
import dev.tare.jmh.internal.timing.Tap;

/** JMH's loop and the tap's window with nothing in them, counted so that they can be taken off. */
final class Blank {
    static final int TURNS = 4_096;

    /** JMH's loop reads such a field in each turn, so that the JIT cannot merge the calls. */
    private volatile boolean spoiler;

    /** Compiles both loops, with the short runs that the benchmark's loop has in warm-up. */
    void warmUp() {
        for (int i = 0; i < 2 * WarmUp.ENOUGH_RUNS; i++) {
            windows(Rounds.WARM_BATCH);
            loop(Rounds.WARM_BATCH);
        }
    }

    /** Leaves three dumps: one to throw away, one of {@link #TURNS} windows, and one of as many turns in a window. */
    void count() {
        windows(TURNS);
        loop(TURNS);
        CallgrindRequests.dump();
        windows(TURNS);
        CallgrindRequests.dump();
        loop(TURNS);
        CallgrindRequests.dump();
    }

    private void windows(int turns) {
        for (int i = 0; i < turns; i++) {
            Tap.enter();
            Tap.leave();
        }
    }

    private void loop(int turns) {
        Tap.enter();
        for (int i = 0; i < turns; i++) {
            if (spoiler) {
                return;
            }
        }
        Tap.leave();
    }
}
