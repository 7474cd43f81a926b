package dev.tare.jmh;

import static java.util.Objects.requireNonNull;

import dev.tare.jmh.internal.fork.timer.BatchSize;
import dev.tare.jmh.internal.fork.timer.ThreadTimer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A fresh input for every operation, made untimed and in batches. Get one from {@link Timer#inputs}; it belongs to the
 * timer's thread.
 *
 * <p>A batch grows until its operations take 20 microseconds, so that its one pause is lost among them. It stops
 * growing at 1,024 inputs, at 8 MB of heap, or at 10 ms of making and tearing down. It always holds at least one input,
 * and none is carried over to the next iteration.
 *
 * @param <T> the type of an input
 */
public final class Inputs<T> {
    private static final Object[] NONE = {};

    private final ThreadTimer timer;
    private final Supplier<? extends T> supplier;
    private final Consumer<? super T> teardown;
    private final BatchSize size = new BatchSize();
    private final Runnable drain = this::drain;
    private Object[] batch = NONE;
    private int next;

    Inputs(ThreadTimer timer, Supplier<? extends T> supplier, Consumer<? super T> teardown) {
        this.timer = timer;
        this.supplier = requireNonNull(supplier, "supplier");
        this.teardown = requireNonNull(teardown, "teardown");
    }

    /**
     * Fixes the number of inputs in a batch, whatever time and memory they take. With 1, each input is made just before
     * it is used, and only one exists at a time.
     *
     * <p>Cost: one window per {@code count} operations.
     *
     * @return these inputs
     * @throws IllegalArgumentException if {@code count} is not positive
     */
    public Inputs<T> batchSize(int count) {
        size.fix(count);
        return this;
    }

    /**
     * Returns an input that has not been returned before.
     *
     * <p>Cost: a comparison, an increment and a load from an array, about a nanosecond, which stay in the score.
     */
    @SuppressWarnings("unchecked")
    public T next() {
        if (next >= batch.length) {
            refill();
        }
        return (T) batch[next++];
    }

    private void refill() {
        timer.untimed(() -> {
            int wanted = size.next(batch.length, timer.runningNs());
            long start = timer.now();
            drain();
            timer.atIterationEnd(drain);
            batch = size.fill(size.afterDisposal(wanted, timer.now() - start), supplier, timer::now);
        });
    }

    @SuppressWarnings("unchecked")
    private void drain() {
        Object[] old = batch;
        batch = NONE;
        next = 0;
        for (Object input : old) {
            teardown.accept((T) input);
        }
    }
}
