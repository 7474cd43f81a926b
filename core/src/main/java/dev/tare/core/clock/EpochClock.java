package dev.tare.core.clock;

import java.time.Instant;

/**
 * Nanoseconds since 1970, for less than {@link Instant#now()} costs. The system's wall clock is read once, as an
 * anchor, and another clock counts from there.
 *
 * <p>When the wall clock is set, by hand or by a time daemon's step, this clock does not follow: it carries on
 * smoothly, and is off by the jump until {@link #anchor()} is called. The same goes for time that the machine spends
 * suspended. On the time-stamp counter it also misses a daemon's gradual corrections, and so drifts. {@link
 * #offsetNs()} tells by how much.
 */
public final class EpochClock implements Clock {
    private final Clock source;
    private final Clock wall;
    private final double nanosPerSourceTick;
    private final MeasuredOnce cost = new MeasuredOnce();
    private volatile PairedReading anchor;

    EpochClock(Clock source, Clock wall) {
        this.source = source;
        this.wall = wall;
        this.nanosPerSourceTick = source.nanosPerTick();
        this.anchor = PairedReading.of(source, wall);
    }

    /**
     * An epoch clock that counts on {@code source}, such as {@link Clock#monotonic()} or {@link CounterClock#plain()}.
     */
    public static EpochClock on(Clock source) {
        return new EpochClock(source, EpochClock::wallNanos);
    }

    /** Nanoseconds since 1970-01-01T00:00:00Z. */
    @Override
    public long read() {
        PairedReading origin = anchor;
        long ticks = source.read() - origin.ticks();
        return origin.reference() + (nanosPerSourceTick == 1 ? ticks : (long) (ticks * nanosPerSourceTick));
    }

    /** Sets this clock to the wall clock again. The next reading may be earlier than the last. */
    public void anchor() {
        anchor = PairedReading.of(source, wall);
    }

    /** How far this clock is ahead of the wall clock. */
    public long offsetNs() {
        PairedReading now = PairedReading.of(this, wall);
        return now.ticks() - now.reference();
    }

    @Override
    public ClockCost cost() {
        return cost.of(this);
    }

    static long wallNanos() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000_000 + now.getNano();
    }
}
