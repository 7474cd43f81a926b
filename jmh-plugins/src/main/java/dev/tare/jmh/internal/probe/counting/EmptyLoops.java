package dev.tare.jmh.internal.probe.counting;

import dev.tare.jmh.internal.exchange.task.CountTask;
import dev.tare.jmh.internal.fork.timer.CountingSwitch;
import dev.tare.jmh.internal.process.CallgrindRequests;

/** JMH's loop and the counting switch's window with nothing in them, counted so that they can be taken off. */
final class EmptyLoops {
    private static final int TURNS = CountTask.EMPTY_TURNS;

    /** JMH's loop reads such a field in each turn, so that the JIT cannot merge the calls. */
    private volatile boolean spoiler;

    /** Compiles both loops, with the short runs that the benchmark's loop has in warm-up. */
    void warmUp() {
        for (int i = 0; i < 2 * CountingWarmUp.ENOUGH_RUNS; i++) {
            windows(CountingDriver.WARM_BATCH);
            loop(CountingDriver.WARM_BATCH);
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
            CountingSwitch.enter();
            CountingSwitch.leave();
        }
    }

    private void loop(int turns) {
        CountingSwitch.enter();
        for (int i = 0; i < turns; i++) {
            if (spoiler) {
                return;
            }
        }
        CountingSwitch.leave();
    }
}
