package dev.tare.core.clock;

/** A source of time. Implementations are safe to read from any thread. */
@FunctionalInterface
public interface Clock {

    /** {@link System#nanoTime()}, which never goes back and has no relation to the date. */
    static Clock monotonic() {
        return MonotonicClock.INSTANCE;
    }

    /** The time in ticks since an origin of the clock's choosing. */
    long read();

    /** The length of a tick. */
    default double nanosPerTick() {
        return 1;
    }

    /** What the clock costs on this machine. Tare's clocks measure it on the first call, and others on every call. */
    default ClockCost cost() {
        return ClockCost.of(this);
    }
}
