package dev.tare.jmh.internal.probe;

import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.stats.Summary;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The blocks of a few milliseconds, which is long enough to average over the clock's step. The times are sums over the
 * calls, less those of the empty windows.
 */
record AnchoredSlice(long calls, long anchoredNs, long plainNs, long loopNs) {
    private static final int STRETCHES = 5;

    /**
     * The typical call is that of the median slice, since one interruption would move a mean by more than the error
     * that is being removed.
     */
    static ProfilerFigures.AnchoredLaunch summary(List<AnchoredSlice> slices) {
        double medianNs = median(slices, slice -> (slice.anchoredNs + slice.plainNs) / 2.0);
        int size = slices.size();
        double[] stretches = IntStream.range(0, STRETCHES)
                .mapToDouble(i -> meanNs(slices.subList(i * size / STRETCHES, (i + 1) * size / STRETCHES)))
                .toArray();
        return new ProfilerFigures.AnchoredLaunch(
                median(slices, AnchoredSlice::anchoredNs),
                median(slices, AnchoredSlice::plainNs),
                median(slices, AnchoredSlice::loopNs),
                meanNs(slices) - medianNs,
                Summary.median(stretches) - medianNs);
    }

    private static double median(List<AnchoredSlice> slices, ToDoubleFunction<AnchoredSlice> sum) {
        return Summary.median(slices.stream()
                .mapToDouble(slice -> sum.applyAsDouble(slice) / slice.calls)
                .toArray());
    }

    private static double meanNs(List<AnchoredSlice> slices) {
        return slices.stream()
                        .mapToDouble(slice -> (slice.anchoredNs + slice.plainNs) / 2.0)
                        .sum()
                / slices.stream().mapToDouble(AnchoredSlice::calls).sum();
    }
}
