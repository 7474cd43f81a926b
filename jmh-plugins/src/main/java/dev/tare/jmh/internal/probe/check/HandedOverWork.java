package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.probe.work.Tally;
import dev.tare.jmh.internal.probe.work.WorkCounter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Sees whether the first calls wait for the work that they hand to other threads. After each call it lets those threads
 * finish.
 */
final class HandedOverWork implements CallListener {
    private static final int CALLS = 13;

    /** Less than this is a thread's own bookkeeping. */
    private static final long LEAST_BLOCKS = 500;

    private static final int MOST_PAUSES = 25;
    private static final long PAUSE_NS = 2_000_000;

    private final List<Call> calls = new ArrayList<>();
    private long waitsBefore;
    private long blocksBefore;

    /**
     * One call.
     *
     * @param waited whether its thread was parked or waited on a monitor
     * @param outrun whether other threads did most of their work after it had returned
     */
    private record Call(boolean waited, boolean outrun) {}

    /** A benchmark that never waits hands work over on purpose. */
    boolean stopsWaiting() {
        return calls.size() == CALLS
                && calls.get(0).waited
                && !calls.get(0).outrun
                && calls.stream().filter(Call::waited).count() <= 1 + CALLS / 4
                && calls.stream().filter(Call::outrun).count() >= 2;
    }

    @Override
    public boolean isOver() {
        return calls.size() >= CALLS;
    }

    @Override
    public void enter() {
        WorkCounter.worker();
        blocksBefore = Tally.ofHelpers();
        waitsBefore = waits();
    }

    @Override
    public void output(@Nullable Object value) {}

    @Override
    public void leave() {
        long atReturn = Tally.ofHelpers();
        boolean waited = waits() > waitsBefore;
        long done = -1;
        for (int pause = 0; pause < MOST_PAUSES && done != Tally.ofHelpers(); pause++) {
            done = Tally.ofHelpers();
            LockSupport.parkNanos(PAUSE_NS);
        }
        calls.add(new Call(waited, done - atReturn > Math.max(LEAST_BLOCKS, atReturn - blocksBefore)));
    }

    @SuppressWarnings("deprecation") // The successor of getId is not in Java 17.
    private static long waits() {
        ThreadInfo own = ManagementFactory.getThreadMXBean()
                .getThreadInfo(Thread.currentThread().getId());
        return own == null ? 0 : own.getWaitedCount();
    }
}
