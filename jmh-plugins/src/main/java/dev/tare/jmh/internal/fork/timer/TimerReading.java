package dev.tare.jmh.internal.fork.timer;

import java.util.List;

/**
 * What one thread's timer recorded in one iteration.
 *
 * @param allocatedBytes from the timer's set-up to its teardown, less what was allocated in pauses; NaN if not counted
 * @param batches the inputs and outputs that were in use */
public record TimerReading(
        Pauses pauses,
        Meter.Total elapsed,
        Meter.Total bytes,
        Meter.Total items,
        List<Meter.Total> named,
        double allocatedBytes,
        int batches) {

    /** Whether JMH's score differs from the time that the benchmark means to report. */
    public boolean changesTime() {
        return !pauses.isEmpty() || elapsed.count() > 0;
    }

    /** Whether there is anything for the profiler to report. */
    public boolean isEmpty() {
        return !changesTime() && bytes.isEmpty() && items.isEmpty() && named.isEmpty() && Double.isNaN(allocatedBytes);
    }
}
