package dev.tare.reporter.internal.text;

import dev.tare.core.internal.correction.CorrectedSeries;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.SampleCounts;
import dev.tare.core.latency.Histogram;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The histogram of a sample-mode result: of the corrected samples if there are any, and otherwise of the raw ones. */
public final class SampleBars {
    private static final double SHOWN_PERCENT = 99;

    private SampleBars() {}

    /** Empty for a result without samples. */
    public static Optional<Histogram> histogram(Result result) {
        Series raw = result.measurement().primary();
        if (raw.samples().isEmpty()) {
            return Optional.empty();
        }
        SampleCounts samples = CorrectedSeries.of(result).getOrDefault("", raw).pooledSamples();
        SortedMap<Double, Long> nanos =
                samples.scaled(result.measurement().scale().unitNs()).counts();
        // A damaged calibration can leave samples that are no durations.
        nanos.keySet().removeIf(ns -> !Double.isFinite(ns) || ns < 0);
        return Optional.of(Histogram.of(nanos).clampedAtPercentile(SHOWN_PERCENT));
    }

    static List<String> of(Result result, Style style) {
        List<String> lines = new ArrayList<>();
        histogram(result).ifPresent(histogram -> {
            String kind = result.score().corrected() == null ? ", raw samples" : ", corrected samples";
            lines.add("");
            style.wrap("", "    ", result.id().describe() + kind).forEach(line -> lines.add(style.bold(line)));
            histogram.toString().lines().forEach(line -> lines.add("  " + line));
        });
        return lines;
    }
}
