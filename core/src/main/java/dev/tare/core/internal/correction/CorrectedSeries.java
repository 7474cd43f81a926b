package dev.tare.core.internal.correction;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.SampleCounts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Remakes JMH's series from corrected values, so that score, interval and data agree as they do in JMH's own. */
public final class CorrectedSeries {
    private CorrectedSeries() {}

    /** The corrected twin of each series that has one, by its label; the primary series is {@code ""}. */
    public static Map<String, Series> of(Result result) {
        Measurement measurement = result.measurement();
        Map<String, Series> twins = new TreeMap<>();
        result.scores().forEach((member, score) -> {
            Corrected corrected = score.corrected();
            if (corrected != null) {
                twins.put(member, twin(measurement, member, corrected));
            }
        });
        measurement
                .figures()
                .percentiles()
                .forEach((label, percentile) -> percentileTwin(result, percentile, percentile.series())
                        .ifPresent(twin -> twins.put(label, twin)));
        return twins;
    }

    private static Optional<Series> percentileTwin(Result result, ProfilerFigures.Percentile percentile, Series raw) {
        // Up to 1.36, JMH names the benchmark's own percentiles after its method.
        Corrected corrected = result.members()
                .getOrDefault(percentile.owner(), result.score())
                .corrected();
        Double value = corrected == null ? null : corrected.percentiles().get(percentile.percent());
        if (corrected == null || value == null) {
            return Optional.empty();
        }
        double least = Collections.min(corrected.percentiles().values());
        Iterations iterations = raw.iterations().map(each -> Math.max(least, each - (raw.score() - value)));
        return Optional.of(Series.of(raw.unit(), Estimate.around(value, Double.NaN), iterations));
    }

    private static Series twin(Measurement measurement, String member, Corrected corrected) {
        Series raw = measurement.series(member);
        Optional<Deductions> deductions = Deductions.of(measurement, member);
        List<List<SampleCounts>> samples = new ArrayList<>();
        double moved = corrected.percentiles().getOrDefault(50.0, 0.0)
                - corrected.bySubtraction().percentiles().getOrDefault(50.0, 0.0);
        for (int fork = 0; fork < raw.samples().size() && deductions.isPresent(); fork++) {
            List<SampleCounts> tallies = new ArrayList<>();
            for (SampleCounts tally : raw.samples().get(fork)) {
                Deduction deduction = deductions.get().at(fork, tallies.size());
                SampleCounts less = deduction.apply(tally, measurement.scale());
                tallies.add(
                        moved == 0
                                ? less
                                : less.shiftedTo(
                                        less.mean() + moved, measurement.scale().score(deduction.resolutionNs())));
            }
            samples.add(tallies);
        }
        return new Series(raw.unit(), corrected.estimate(), corrected.iterations(), samples, corrected.percentiles());
    }
}
