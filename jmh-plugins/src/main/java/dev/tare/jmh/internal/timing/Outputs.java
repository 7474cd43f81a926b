package dev.tare.jmh.internal.timing;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;

/** Holds outputs, and disposes of them in batches with the timer stopped. */
public final class Outputs<T> implements Consumer<T> {
    private static final Object[] NONE = {};

    private final Ledger ledger;
    private final Consumer<? super T> disposal;
    private final BatchSize size = new BatchSize();
    private final Runnable drain = this::drain;
    private Object[] batch = NONE;
    private int count;
    private long allocatedBefore;

    public Outputs(Ledger ledger, Consumer<? super T> disposal) {
        this.ledger = ledger;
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
        ledger.untimed(() -> {
            // The outputs can be no larger than all that the thread allocated while they were made.
            int wanted = size.afterAllocation(
                    size.next(count, ledger.runningNs()), AllocationTally.counter() - allocatedBefore);
            long start = ledger.now();
            drain();
            ledger.atIterationEnd(drain);
            // A new array is a young one, and storing into that is cheapest for the collector.
            batch = new Object[size.afterDisposal(wanted, ledger.now() - start)];
            allocatedBefore = AllocationTally.counter();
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
