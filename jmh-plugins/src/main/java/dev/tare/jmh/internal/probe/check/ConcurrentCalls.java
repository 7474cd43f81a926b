package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.probe.work.ThreadCounter;
import dev.tare.jmh.internal.probe.work.WorkCounter;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts the calls that several of JMH's threads make side by side. Each thread's first call is its warm-up. */
final class ConcurrentCalls implements CallListener {
    private final ThreadLocal<boolean[]> warm = ThreadLocal.withInitial(() -> new boolean[1]);
    private final AtomicLong calls = new AtomicLong();

    long calls() {
        return calls.get();
    }

    @Override
    public boolean isOver() {
        return false;
    }

    @Override
    public void enter() {
        boolean counted = warm.get()[0];
        ThreadCounter own = WorkCounter.worker();
        if (counted) {
            calls.incrementAndGet();
            WorkCounter.setHelpersInCall(true);
        }
        own.setInCall(counted);
    }

    @Override
    public void output(@Nullable Object value) {}

    @Override
    public void leave() {
        WorkCounter.own().setInCall(false);
        warm.get()[0] = true;
    }
}
