package dev.tare.core.latency;

import java.util.SortedMap;
import java.util.TreeMap;
import org.HdrHistogram.Recorder;

/**
 * Collects any number of durations from any number of threads, in fixed memory, to three significant digits. The
 * durations are the caller's own, so nothing is taken off them.
 */
public final class LatencyRecorder {
    private static final long LONGEST_NS = Long.MAX_VALUE / 2;
    private static final int DIGITS = 3;

    private final Recorder recorder = new Recorder(LONGEST_NS, DIGITS);
    private final org.HdrHistogram.Histogram total = new org.HdrHistogram.Histogram(LONGEST_NS, DIGITS);

    /** Makes an empty recorder, which takes about a megabyte. */
    public LatencyRecorder() {}

    /** Records a duration without waiting for other threads. A negative one counts as zero. */
    public void record(long nanos) {
        recorder.recordValue(Math.min(LONGEST_NS, Math.max(0, nanos)));
    }

    /** The distribution of everything recorded so far. Recording may go on meanwhile. */
    public synchronized Histogram histogram() {
        total.add(recorder.getIntervalHistogram());
        SortedMap<Double, Long> counts = new TreeMap<>();
        total.recordedValues()
                .forEach(entry -> counts.put(
                        (double) total.medianEquivalentValue(entry.getValueIteratedTo()),
                        entry.getCountAtValueIteratedTo()));
        return Histogram.of(counts);
    }
}
