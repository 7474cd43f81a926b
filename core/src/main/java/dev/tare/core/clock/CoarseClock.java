package dev.tare.core.clock;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * The wall clock as a background thread last saw it. A read is one load from memory, and is late by up to the tick
 * plus however late the thread was woken. It follows the wall clock when that is set, backwards too.
 */
public final class CoarseClock implements Clock, AutoCloseable {
    private final MeasuredOnce cost = new MeasuredOnce();
    private final Thread ticker;
    private volatile long now = EpochClock.wallNanos();
    private volatile boolean closed;

    private CoarseClock(long tickNs) {
        ticker = new Thread(() -> tick(tickNs), "tare-coarse-clock");
        ticker.setDaemon(true);
    }

    /**
     * Starts a clock and its daemon thread.
     *
     * @throws IllegalArgumentException if {@code tick} is not positive
     */
    public static CoarseClock start(Duration tick) {
        if (tick.isNegative() || tick.isZero()) {
            throw new IllegalArgumentException("the tick must be positive, not " + tick);
        }
        CoarseClock clock = new CoarseClock(tick.toNanos());
        clock.ticker.start();
        return clock;
    }

    /** Nanoseconds since 1970-01-01T00:00:00Z, as of the last tick. */
    @Override
    public long read() {
        return now;
    }

    @Override
    public ClockCost cost() {
        return cost.of(this);
    }

    /** Ends the thread. The clock stands still from then on. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(ticker);
        try {
            ticker.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void tick(long tickNs) {
        while (!closed) {
            now = EpochClock.wallNanos();
            LockSupport.parkNanos(tickNs);
        }
    }
}
