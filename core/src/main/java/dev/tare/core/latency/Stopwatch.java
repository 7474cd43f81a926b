package dev.tare.core.latency;

import dev.tare.core.clock.Clock;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Times a fixed number of spans, which may overlap, and may start on one thread and stop on another.
 *
 * <pre>{@code
 * Stopwatch watch = new Stopwatch(100);
 * for (int i = 0; i < 100; i++) {
 *     int span = watch.start();
 *     pool.execute(() -> { work(); watch.stop(span); });
 * }
 * watch.await(Duration.ofSeconds(10));
 * System.out.println(watch.histogram());
 * }</pre>
 *
 * <p>A span can read too low by up to the cost of a clock read, as {@link Laps} explains.
 */
public final class Stopwatch {
    private static final int NOT_TIMED = -1;
    private static final long RUNNING = Long.MIN_VALUE;

    private final Clock clock;
    private final long[] starts;
    private final AtomicLongArray lengths;
    private final AtomicInteger started = new AtomicInteger();
    private final CountDownLatch unfinished;

    /** Prepares for {@code count} spans on the monotonic clock. */
    public Stopwatch(int count) {
        this(count, Clock.monotonic());
    }

    /**
     * Prepares for {@code count} spans on a clock.
     *
     * @throws IllegalArgumentException if {@code count} is not positive
     */
    public Stopwatch(int count, Clock clock) {
        this.clock = clock;
        this.starts = new long[Durations.checkCount(count)];
        this.lengths = new AtomicLongArray(
                LongStream.generate(() -> RUNNING).limit(count).toArray());
        this.unfinished = new CountDownLatch(count);
    }

    /** Starts a span and returns its number. Once all are taken it returns -1, which {@link #stop} ignores. */
    public int start() {
        int span = started.get() < starts.length ? started.getAndIncrement() : starts.length;
        if (span >= starts.length) {
            return NOT_TIMED;
        }
        starts[span] = clock.read();
        return span;
    }

    /**
     * Stops a span. Only its first stop counts.
     *
     * @throws IllegalArgumentException if {@link #start} has not returned that number
     */
    public void stop(int span) {
        long now = clock.read();
        if (span == NOT_TIMED) {
            return;
        }
        if (span < 0 || span >= Math.min(started.get(), starts.length)) {
            throw new IllegalArgumentException("span " + span + " has not been started");
        }
        if (lengths.compareAndSet(span, RUNNING, now - starts[span])) {
            unfinished.countDown();
        }
    }

    /** Waits until every span has been started and stopped, and returns false if that takes longer than the timeout. */
    public boolean await(Duration timeout) throws InterruptedException {
        return unfinished.await(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
    }

    /** The stopped spans in order of their start, in nanoseconds, each less the clock's overhead but not below zero. */
    public double[] nanos() {
        return Durations.corrected(
                IntStream.range(0, starts.length).mapToLong(lengths::get).filter(ticks -> ticks != RUNNING), clock);
    }

    /** The distribution of {@link #nanos()}. */
    public Histogram histogram() {
        return Histogram.of(nanos());
    }
}
