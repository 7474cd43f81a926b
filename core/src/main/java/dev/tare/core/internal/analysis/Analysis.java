package dev.tare.core.internal.analysis;

import dev.tare.core.internal.correction.Correction;
import dev.tare.core.internal.findings.Checks;
import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Works out everything that follows from a measurement. */
public final class Analysis {
    private Analysis() {}

    public static Result of(Measurement measurement, Confidence confidence) {
        SortedMap<String, Score> members = new TreeMap<>();
        measurement.members().forEach(member -> members.put(member, Correction.score(measurement, member, confidence)));

        SortedMap<String, Metric> metrics = new TreeMap<>();
        measurement.secondary().forEach((label, series) -> {
            if (!members.containsKey(label) && isMetric(label, series)) {
                // JMH put a middle dot before its own profilers' labels up to 1.36.
                metrics.put(label.replaceFirst("^·", ""), new Metric(estimate(series, confidence), series.unit()));
            }
        });

        Score score = Correction.score(measurement, "", confidence);
        Result result = new Result(measurement, score, members, metrics, List.of());
        return result.withFindings(Checks.examine(result));
    }

    /** Leaves out the calibration, percentiles (which have their own place) and profilers' text, which has no score. */
    private static boolean isMetric(String label, Series series) {
        return !label.startsWith(Labels.PREFIX) && Labels.percentile(label).isEmpty() && !Double.isNaN(series.score());
    }

    /** Only a mean has an interval. Sums and maxima, such as {@code gc.count}, go without. */
    private static Estimate estimate(Series series, Confidence confidence) {
        double score = series.score();
        boolean isMean = Math.abs(series.iterations().mean() - score) <= 1e-9 * Math.abs(score);
        return isMean ? series.estimate(confidence) : Estimate.around(score, Double.NaN);
    }
}
