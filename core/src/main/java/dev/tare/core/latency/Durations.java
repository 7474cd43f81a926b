package dev.tare.core.latency;

import dev.tare.core.clock.Clock;
import java.util.stream.LongStream;

/** What {@link Laps} and {@link Stopwatch} have in common. */
final class Durations {
    private Durations() {}

    static int checkCount(int count) {
        if (count < 1 || count == Integer.MAX_VALUE) {
            throw new IllegalArgumentException("the count must be positive and fit an array, not " + count);
        }
        return count;
    }

    static double[] corrected(LongStream ticks, Clock clock) {
        double nanosPerTick = clock.nanosPerTick();
        double overheadNs = clock.cost().overheadNs();
        return ticks.mapToDouble(length -> Math.max(0, length * nanosPerTick - overheadNs))
                .toArray();
    }
}
