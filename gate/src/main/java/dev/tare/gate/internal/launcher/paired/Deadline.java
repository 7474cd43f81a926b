package dev.tare.gate.internal.launcher.paired;

import dev.tare.gate.internal.exchange.JvmGlobals;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The end of a budget of time. */
public final class Deadline {
    private final long start = System.nanoTime();
    private final double budgetNs;

    private Deadline(double budgetNs) {
        this.budgetNs = budgetNs;
    }

    /** Starts the clock. Without a budget, the deadline never comes. */
    public static Deadline after(@Nullable Duration budget) {
        return new Deadline(budget == null ? Double.POSITIVE_INFINITY : (double) budget.toNanos());
    }

    public double budgetNs() {
        return budgetNs;
    }

    public double leftNs() {
        return budgetNs - (double) (System.nanoTime() - start);
    }

    /** A part of the time left, and at most {@code most}. */
    public Duration part(double share, Duration most) {
        return Duration.ofNanos((long) Math.max(0, Math.min(share * leftNs(), (double) most.toNanos())));
    }

    /** The deadline that leaves this much before the present one. */
    public Deadline less(Duration reserve) {
        return new Deadline(leftNs() - (double) reserve.toNanos());
    }

    /** The earlier of this deadline and the one after so long. */
    public Deadline within(double mostNs) {
        return new Deadline(Math.min(leftNs(), mostNs));
    }

    /** Does some work, and ends the processes that it has started if it runs past the deadline. */
    public <T> T enforced(Supplier<T> work) {
        CompletableFuture<Boolean> inTime =
                new CompletableFuture<Boolean>().completeOnTimeout(false, (long) leftNs(), TimeUnit.NANOSECONDS);
        CompletableFuture<Void> ended = inTime.thenAccept(met -> {
            if (!met) {
                JvmGlobals.endChildProcesses();
            }
        });
        try {
            return work.get();
        } finally {
            inTime.complete(true);
            ended.join();
        }
    }
}
