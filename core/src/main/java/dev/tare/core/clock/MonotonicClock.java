package dev.tare.core.clock;

/** {@link System#nanoTime()}. */
final class MonotonicClock implements Clock {
    static final Clock INSTANCE = new MonotonicClock();

    private final MeasuredOnce cost = new MeasuredOnce();

    private MonotonicClock() {}

    @Override
    public long read() {
        return System.nanoTime();
    }

    @Override
    public ClockCost cost() {
        return cost.of(this);
    }
}
