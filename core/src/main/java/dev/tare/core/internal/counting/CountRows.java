package dev.tare.core.internal.counting;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Summary;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Repeated counts as secondary results, all in {@link Counts#UNIT}. */
public final class CountRows {
    private CountRows() {}

    /** By label: each metric's median over the rounds, and its range. Less than a hundredth is noise. */
    public static SortedMap<String, Double> of(List<Counts> rounds) {
        SortedMap<String, Double> rows = new TreeMap<>();
        for (String name : rounds.get(0).metrics().keySet()) {
            Summary summary = Summary.of(rounds.stream()
                    .mapToDouble(round -> requireNonNull(round.metrics().get(name)))
                    .toArray());
            rows.put(Labels.of(Labels.METRIC, name), hundredths(summary.median()));
            rows.put(Labels.of(Labels.COUNT_RANGE, name), hundredths(summary.max() - summary.min()));
        }
        return rows;
    }

    /** A counted metric with the range of its rounds on either side; empty if it was not counted. */
    public static Optional<Estimate> read(Measurement measurement, String name) {
        return Optional.of(Estimate.around(
                        measurement.figure(Labels.of(Labels.METRIC, name)),
                        measurement.figure(Labels.of(Labels.COUNT_RANGE, name))))
                .filter(Estimate::hasInterval);
    }

    private static double hundredths(double value) {
        return Math.rint(100 * value) / 100;
    }
}
