package dev.tare.jmh.internal.exchange.task;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The work that a probe counted in the calls of one benchmark, on a fresh state in a JVM whose classes were loaded.
 * Work is in executed basic blocks.
 *
 * @param first the work of each of the first calls
 * @param later the most work of any call in the second half of the calls
 * @param loopShrank whether a loop that the last call still reached ran far longer in the first
 * @param initialObjects the objects that the states reached before the first call, and after it; -1 if too many
 * @param turns how often each loop outside the JDK was repeated in the first call, by its key
 * @param exception what most calls threw and caught, if most did
 * @param callBytes what a call allocated on average, before the JIT's escape analysis
 * @param fixtureBytes what its per-invocation fixtures allocated
 */
public record CallCounts(
        long calls,
        List<Long> first,
        long later,
        boolean loopShrank,
        List<Long> initialObjects,
        List<Checkpoint> checkpoints,
        Map<String, Long> turns,
        @Nullable Caught exception,
        double callBytes,
        double fixtureBytes)
        implements Serializable {

    /** Bulk copies and clones have no blocks, so their bytes stand in for some. */
    public static final int BYTES_PER_BLOCK = 64;

    /**
     * The state after a number of calls that is a power of four.
     *
     * @param work the mean of the calls since the checkpoint before
     * @param retainedBytes what the states reach; -1 if that is too many objects to walk
     * @param filled how many of a sample of the elements of their long primitive arrays are not zero
     * @param openFiles how many files, folders and sockets the JVM has open; 0 if the system does not tell */
    public record Checkpoint(long calls, double work, long retainedBytes, long filled, long openFiles)
            implements Serializable {
        private static final double GROWTH = 1.25;
        private static final double LEAST_WORK = 20;

        /** Whether the work has grown markedly since an earlier checkpoint. */
        public boolean worksMoreThan(Checkpoint earlier) {
            return work >= GROWTH * earlier.work && work >= earlier.work + LEAST_WORK;
        }

        /** Whether costly calls are still filling a table, as the misses of a cache do. */
        public boolean fillsMoreThan(Checkpoint earlier) {
            return filled > earlier.filled && work >= 2 * LEAST_WORK;
        }

        /** Whether at least one call in twenty since then has left a file open. */
        public boolean opensMoreThan(Checkpoint earlier) {
            return 20 * (openFiles - earlier.openFiles) >= Math.max(1, calls - earlier.calls);
        }

        /** Whether at least half a byte has been kept for each call since then. */
        public boolean retainsMoreThan(Checkpoint earlier) {
            return earlier.retainedBytes >= 0 && 2 * (retainedBytes - earlier.retainedBytes) >= calls - earlier.calls;
        }
    }

    /** An exception, where it was thrown, and the calls that caught one. */
    public record Caught(String type, String origin, long calls) implements Serializable {}

    public Checkpoint last() {
        return checkpoints.get(checkpoints.size() - 1);
    }

    /**
     * The mean of the first calls after the very first. What is allocated counts too, since filling it runs no blocks.
     */
    public double usualWork() {
        return first.stream()
                        .skip(first.size() > 1 ? 1 : 0)
                        .mapToLong(work -> work)
                        .average()
                        .orElse(0)
                + callBytes / BYTES_PER_BLOCK;
    }
}
