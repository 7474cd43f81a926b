package dev.tare.core.latency;

import dev.tare.core.clock.Clock;
import java.util.stream.IntStream;

/**
 * Times each pass of a loop, with one clock read per pass. For one thread.
 *
 * <pre>{@code
 * Laps laps = new Laps(10_000);
 * while (laps.next()) {
 *     work();
 * }
 * System.out.println(laps.histogram());
 * }</pre>
 *
 * <p>Unlike JMH, this does nothing about warm-up or dead code. A processor also runs a part of short work during the
 * clock read whose cost is taken off, so a lap can read too low by up to that cost. Put about a microsecond of work
 * into each, and use {@link Histogram#dividedBy}.
 */
public final class Laps {
    private final Clock clock;
    private final long[] ticks;
    private int reads;

    /** Prepares for {@code count} laps on the monotonic clock. */
    public Laps(int count) {
        this(count, Clock.monotonic());
    }

    /**
     * Prepares for {@code count} laps on a clock.
     *
     * @throws IllegalArgumentException if {@code count} is not positive
     */
    public Laps(int count, Clock clock) {
        this.clock = clock;
        this.ticks = new long[Durations.checkCount(count) + 1];
    }

    /** Ends the lap that is running, and returns whether another has begun. */
    public boolean next() {
        if (reads < ticks.length) {
            ticks[reads++] = clock.read();
        }
        return reads < ticks.length;
    }

    /** The finished laps in order, in nanoseconds, each less the clock's overhead but not below zero. */
    public double[] nanos() {
        return Durations.corrected(IntStream.range(1, reads).mapToLong(i -> ticks[i] - ticks[i - 1]), clock);
    }

    /** The distribution of {@link #nanos()}. */
    public Histogram histogram() {
        return Histogram.of(nanos());
    }
}
