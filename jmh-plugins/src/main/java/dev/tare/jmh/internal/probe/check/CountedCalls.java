package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.fork.timer.AllocationCounter;
import dev.tare.jmh.internal.probe.work.Tally;
import dev.tare.jmh.internal.probe.work.ThreadCounter;
import dev.tare.jmh.internal.probe.work.WorkCounter;
import dev.tare.jmh.internal.probe.work.WorkRewriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work in the calls of one trial on one thread. They are counted in windows that double in length, and all
 * before the last window are its warm-up. How many there are depends on their work, so it is the same on any machine
 * unless the calls wait.
 */
final class CountedCalls implements CallListener {
    private static final long MOST_CALLS = 1 << 18;
    private static final double MOST_WORK = 3e7;
    private static final long MOST_NS = 1_500_000_000;

    /** Beside this much work, what only a first call does is nothing. */
    private static final double ENOUGH_FOR_ONE_CALL = 5e8;

    private static final int MOST_PAUSES = 50;

    private final WorkRewriter rewriter;
    private final Consumer<Tally> observer;
    private final long mostCalls;
    private final Deque<Stretch> stretches = new ArrayDeque<>();
    private final long trialBegan = System.nanoTime();
    private long calls;
    private long windowEnd;
    private long setUpNs;
    private long began;
    private long bytesBefore;
    private boolean over;

    /** The calls of one window. */
    record Stretch(Tally tally, long calls, long elapsedNs, long bytes) {}

    /**
     * Makes the listener.
     *
     * @param observer is shown all counts, those of the set-up included
     * @param first the calls in the first window
     * @param mostCalls in all, or 0 to go by their work
     */
    CountedCalls(WorkRewriter rewriter, Consumer<Tally> observer, long first, long mostCalls) {
        this.rewriter = rewriter;
        this.observer = observer;
        this.windowEnd = first;
        this.mostCalls = mostCalls;
    }

    /** The last two windows, or the only one. */
    List<Stretch> stretches() {
        return List.copyOf(stretches);
    }

    long calls() {
        return calls;
    }

    long setUpNs() {
        return setUpNs;
    }

    @Override
    public boolean isOver() {
        if (began == 0) {
            WorkCounter.worker().beginOneOff();
            observer.accept(Tally.take(rewriter));
            setUpNs = System.nanoTime() - trialBegan;
            beginWindow();
        }
        return over;
    }

    @Override
    public void fixture() {
        WorkCounter.setHelpersInCall(false);
    }

    /** Helpers go on counting after the call has returned, since they may still be at its work. */
    @Override
    public void enter() {
        WorkCounter.setHelpersInCall(true);
        WorkCounter.own().setInCall(true);
    }

    @Override
    public void output(@Nullable Object value) {}

    @Override
    public void leave() {
        ThreadCounter own = WorkCounter.own();
        own.setInCall(false);
        if (++calls == windowEnd) {
            own.beginOneOff();
            endWindow();
            beginWindow();
        }
    }

    private void beginWindow() {
        bytesBefore = AllocationCounter.counter();
        began = System.nanoTime();
        WorkCounter.own().endOneOff();
    }

    private void endWindow() {
        long elapsedNs = System.nanoTime() - began;
        long bytes = AllocationCounter.counter() - bytesBefore;
        awaitHelpers();
        WorkCounter.setHelpersInCall(false);
        Tally tally = Tally.take(rewriter);
        observer.accept(tally);
        boolean first = stretches.isEmpty();
        stretches.add(new Stretch(tally, first ? calls : calls / 2, elapsedNs, bytes));
        if (stretches.size() > 2) {
            stretches.remove();
        }
        double work = tally.recurringWork();
        over = mostCalls > 0
                ? calls >= mostCalls
                : first
                        ? work > ENOUGH_FOR_ONE_CALL || elapsedNs > MOST_NS
                        : calls >= MOST_CALLS || 4 * work > MOST_WORK || 4 * elapsedNs > MOST_NS;
        windowEnd = 2 * calls;
    }

    private static void awaitHelpers() {
        long before = 0;
        for (int pause = 0; pause < MOST_PAUSES && Tally.ofHelpers() != before; pause++) {
            before = Tally.ofHelpers();
            LockSupport.parkNanos(1_000_000);
        }
    }
}
