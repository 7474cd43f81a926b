package dev.tare.reporter.internal.text;

import dev.tare.core.internal.correction.CorrectedSeries;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.Tally;
import dev.tare.core.latency.Histogram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The histogram of a sample-mode result: of the corrected samples if there are any, and otherwise of the raw ones. */
final class SampleBars {
    private static final double SHOWN_PERCENT = 99;

    private SampleBars() {}

    /** No lines for a result without samples. */
    static List<String> of(Result result, Style style) {
        Series raw = result.measurement().primary();
        if (raw.samples().isEmpty()) {
            return List.of();
        }
        Series corrected = CorrectedSeries.of(result).get("");
        Tally samples = (corrected == null ? raw : corrected).pooledSamples();
        Map<Double, Long> nanos =
                samples.scaled(result.measurement().scale().unitNs()).counts();
        String title = result.id().describe() + (corrected == null ? ", raw samples" : ", corrected samples");

        List<String> lines = new ArrayList<>(List.of(""));
        Lines.wrap("", "    ", title).forEach(line -> lines.add(style.bold(line)));
        Histogram.of(nanos)
                .clampedAtPercentile(SHOWN_PERCENT)
                .toString()
                .lines()
                .forEach(line -> lines.add("  " + line));
        return lines;
    }
}
