package dev.tare.jmh.internal.probe.sharing;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's sampled accesses, in a table of fixed size. When two want the same slot, each lowers the other's
 * count, so bytes that are touched often stay and passing ones make way. Objects are held weakly.
 */
final class ThreadSamples {
    private static final int SLOTS = 1 << 14;
    private static final int WAYS = 4;
    private static final long INTERVAL_NS = 40_000;

    final Thread thread = Thread.currentThread();

    /** Set while the sampler runs, whose own accesses are not to be sampled. */
    boolean busy;

    /** The accesses still to pass before the next sample. */
    int countdown = 1;

    private final int slots;
    private final LongSupplier clock;
    private @Nullable Entry[] table = {};
    private int stride = 1;
    private long total;
    private long sampledAt;
    private long random = System.nanoTime();

    /** The accesses to some bytes, as estimated from the samples. */
    static final class Entry {
        final WeakReference<Object> holder;
        final long where;
        final int kind;
        final boolean offHeap;
        String source;
        long reads;
        long writes;
        int samples;
        private int standing;

        private Entry(@Nullable Object holder, long where, int kind, String source) {
            this.holder = new WeakReference<>(holder);
            this.where = where;
            this.kind = kind;
            this.offHeap = holder == null;
            this.source = source;
        }
    }

    /** Takes a smaller table when there are many threads, so that all together stay within some tens of megabytes. */
    ThreadSamples(int threads, LongSupplier clock) {
        this.clock = clock;
        slots = Math.max(256, SLOTS / Integer.highestOneBit(Math.max(1, threads / 4)));
    }

    /**
     * Records the access on which the countdown ran out.
     *
     * @param source finds its file and line, or nothing if it does not count. This walks the stack, and is called only
     *     for bytes that are new to the table and for their first write.
     */
    synchronized void record(@Nullable Object holder, long where, int how, Supplier<Optional<String>> source) {
        long gapNs = clock.getAsLong() - sampledAt;
        if (table.length == 0) {
            table = new Entry[slots];
        }
        boolean write = (how & Access.WRITE) != 0;
        Entry entry = entry(holder, where, how & ~Access.WRITE, source);
        if (entry != null) {
            if (write && entry.writes == 0 && entry.samples > 0) {
                entry.source = source.get().orElse(entry.source);
            }
            entry.reads += write ? 0 : stride;
            entry.writes += write ? stride : 0;
            entry.samples++;
            entry.standing++;
        }
        total += stride;
        rewind(gapNs);
    }

    /** Empties the table. Gives its entries, and the estimated number of all accesses. */
    synchronized Map.Entry<List<Entry>, Long> drain() {
        Map.Entry<List<Entry>, Long> drained =
                Map.entry(Arrays.stream(table).flatMap(Stream::ofNullable).toList(), total);
        table = new Entry[0];
        total = 0;
        return drained;
    }

    private @Nullable Entry entry(@Nullable Object holder, long where, int kind, Supplier<Optional<String>> source) {
        long hash = (System.identityHashCode(holder) + where * 31 + kind) * 0x9E3779B97F4A7C15L;
        int first = (int) (hash >>> 40) & (slots - WAYS);
        int weakest = first;
        for (int slot = first; slot < first + WAYS; slot++) {
            Entry entry = table[slot];
            if (entry != null && entry.where == where && entry.kind == kind && entry.holder.refersTo(holder)) {
                return entry;
            }
            weakest = standing(slot) < standing(weakest) ? slot : weakest;
        }
        Entry rival = table[weakest];
        if (rival != null && --rival.standing > 0) {
            return null;
        }
        Entry entry =
                source.get().map(place -> new Entry(holder, where, kind, place)).orElse(null);
        table[weakest] = entry;
        return entry;
    }

    private int standing(int slot) {
        Entry entry = table[slot];
        return entry == null ? 0 : entry.standing;
    }

    /**
     * Keeps samples about 40 microseconds apart. The gap is random, or it could fall in step with the benchmark's loop.
     * It leaves out the sampling itself: a walk of a deep stack takes that long, and every access would be sampled.
     */
    private void rewind(long gapNs) {
        stride = gapNs < INTERVAL_NS ? stride + 1 + stride / 8 : Math.max(1, stride - 1 - stride / 8);
        sampledAt = clock.getAsLong();
        random = random * 6364136223846793005L + 1442695040888963407L;
        countdown = 1 + (int) ((random >>> 33) % (2L * stride - 1));
    }
}
