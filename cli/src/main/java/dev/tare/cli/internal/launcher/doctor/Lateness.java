package dev.tare.cli.internal.launcher.doctor;

import java.util.LongSummaryStatistics;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** How long after its time a sleeping thread wakes up. */
public record Lateness(double meanNs, double worstNs) {
    static final long SLEEP_NS = 1_000_000;

    private static final long BUDGET_NS = 1_000_000_000;

    /** Sleeps for a millisecond at a time, for a second, while {@code busyThreads} others spin. */
    static Lateness measure(int busyThreads) {
        AtomicBoolean done = new AtomicBoolean();
        for (int i = 0; i < busyThreads; i++) {
            Thread spinner = new Thread(() -> {
                while (!done.get()) {
                    Thread.onSpinWait();
                }
            });
            spinner.setDaemon(true);
            spinner.start();
        }
        try {
            return of(System::nanoTime, LockSupport::parkNanos);
        } finally {
            done.set(true);
        }
    }

    static Lateness of(LongSupplier clock, LongConsumer sleep) {
        LongSummaryStatistics late = new LongSummaryStatistics();
        long start = clock.getAsLong();
        long now = start;
        while (now - start < BUDGET_NS) {
            long due = now + SLEEP_NS;
            while (now - due < 0) {
                sleep.accept(due - now);
                now = clock.getAsLong();
            }
            late.accept(now - due);
        }
        return new Lateness(late.getAverage(), (double) late.getMax());
    }
}
