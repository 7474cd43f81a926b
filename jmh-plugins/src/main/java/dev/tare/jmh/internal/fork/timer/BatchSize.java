package dev.tare.jmh.internal.fork.timer;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Decides how many inputs or outputs share one pause. */
public final class BatchSize {
    /** A pause disturbs some tens of nanoseconds of work, which is about a thousandth of this. */
    private static final long ENOUGH_WORK_NS = 20_000;

    /** Counting needs no large batches, and is slow to make them. */
    private static final int MOST = CountingSwitch.ON ? 64 : 1_024;

    private static final long MOST_BYTES = 8 << 20;

    /** For making a batch, and as much again for disposing of it. */
    private static final long MOST_NS = 5_000_000;

    /** The allocation counter is dearer than the clock, and no thread can allocate much in less time than this. */
    private static final long BYTES_CHECK_NS = 5_000;

    private int fixed;
    private int previous;
    private long previousRunningNs;

    /** A clock by which batches grow to their limits of number and memory, and so are the same in each launch. */
    static LongSupplier steadyClock() {
        AtomicLong now = new AtomicLong();
        return () -> now.addAndGet(BYTES_CHECK_NS + 1);
    }

    /** Turns adaptation and all limits off. */
    public void fix(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a batch holds at least one input, not " + count);
        }
        fixed = count;
    }

    /**
     * The size that would give the next batch enough work, but at most twice that of the last.
     *
     * @param used the size of the batch that has just ended, or 0 at the start of an iteration
     * @param runningNs a clock that stands still in pauses
     */
    public int next(int used, long runningNs) {
        long workNs = runningNs - previousRunningNs;
        previousRunningNs = runningNs;
        previous = used;
        if (used == 0) {
            return 1;
        }
        // One interruption may halve the size, but no more.
        double wanted = Math.ceil((double) used * ENOUGH_WORK_NS / Math.max(1, workNs));
        return (int) Math.min(MOST, Math.max(Math.ceil(used / 2.0), Math.min(2 * used, wanted)));
    }

    /** Lowers a size so that disposal, which took {@code disposalNs} for the last batch, keeps to its time. */
    public int afterDisposal(int wanted, long disposalNs) {
        return within(wanted, disposalNs, MOST_NS);
    }

    /** Lowers a size so that a batch, of which the last took {@code bytes}, keeps to its memory. */
    int afterAllocation(int wanted, long bytes) {
        return within(wanted, bytes, MOST_BYTES);
    }

    /** Makes {@code wanted} inputs, or fewer if time or memory runs out. */
    public Object[] fill(int wanted, Supplier<?> supplier, LongSupplier clock) {
        Object[] batch = new Object[fixed > 0 ? fixed : wanted];
        long startBytes = AllocationCounter.counter();
        long start = clock.getAsLong();
        long checkedAt = start;
        int count = 0;
        while (count < batch.length) {
            batch[count++] = supplier.get();
            long now = fixed > 0 ? start : clock.getAsLong();
            if (now - checkedAt > BYTES_CHECK_NS) {
                checkedAt = now;
                if (now - start >= MOST_NS || AllocationCounter.counter() - startBytes >= MOST_BYTES) {
                    return Arrays.copyOf(batch, count);
                }
            }
        }
        return batch;
    }

    private int within(int wanted, long spent, long limit) {
        return previous == 0 || spent <= 0 ? wanted : (int) Math.max(1, Math.min(wanted, previous * limit / spent));
    }
}
