package dev.tare.jmh.internal.fork.timer;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;

/** Holds outputs, and disposes of them in batches with the timer stopped. */
public final class Outputs<T> implements Consumer<T> {
    private static final Object[] NONE = {};

    private final ThreadTimer timer;
    private final Consumer<? super T> disposal;
    private final BatchSize size = new BatchSize();
    private final Runnable drain = this::drain;
    private Object[] batch = NONE;
    private int count;
    private long allocatedBefore;

    public Outputs(ThreadTimer timer, Consumer<? super T> disposal) {
        this.timer = timer;
        this.disposal = requireNonNull(disposal, "disposal");
    }

    @Override
    public void accept(T output) {
        if (count >= batch.length) {
            flush();
        }
        batch[count++] = output;
    }

    private void flush() {
        timer.untimed(() -> {
            // The outputs can be no larger than all that the thread allocated while they were made.
            int wanted = size.afterAllocation(
                    size.next(count, timer.runningNs()), AllocationCounter.counter() - allocatedBefore);
            long start = timer.now();
            drain();
            timer.atIterationEnd(drain);
            // A new array is a young one, and storing into that is cheapest for the collector.
            batch = new Object[size.afterDisposal(wanted, timer.now() - start)];
            allocatedBefore = AllocationCounter.counter();
        });
    }

    @SuppressWarnings("unchecked")
    private void drain() {
        Object[] old = batch;
        int held = count;
        batch = NONE;
        count = 0;
        for (int i = 0; i < held; i++) {
            disposal.accept((T) old[i]);
        }
    }
}
