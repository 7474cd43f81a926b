package dev.tare.core.internal.analysis;

import dev.tare.core.internal.correction.Correction;
import dev.tare.core.internal.counting.CountRows;
import dev.tare.core.internal.findings.Checks;
import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.pacing.Precision;
import dev.tare.core.internal.sharing.SharingRows;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Works out everything that follows from a measurement. */
public final class Analysis {
    /** JMH put a middle dot before its own profilers' labels up to 1.36. */
    private static final Pattern METRIC_PREFIX = Pattern.compile("^(·|" + Pattern.quote(Labels.METRIC + ".") + ")");

    private Analysis() {}

    public static Result of(Measurement measurement, Confidence confidence) {
        SortedMap<String, Score> members = new TreeMap<>();
        measurement.members().forEach(member -> members.put(member, Correction.score(measurement, member, confidence)));

        Score score = Correction.score(measurement, "", confidence);

        SortedMap<String, Metric> metrics = new TreeMap<>();
        measurement.secondary().forEach((label, series) -> {
            if (!members.containsKey(label) && isMetric(label, series)) {
                String name = METRIC_PREFIX.matcher(label).replaceFirst("");
                Metric metric = new Metric(
                        CountRows.read(measurement, name).orElseGet(() -> estimate(series, confidence)), series.unit());
                // A named metric that shares its name with another profiler's keeps its prefix.
                if (metrics.putIfAbsent(name, metric) != null) {
                    metrics.put(label, metric);
                }
            }
        });
        SharingRows.read(measurement)
                .ifPresent(sharing -> sharing.penalties().forEach((member, penalty) -> {
                    metrics.put(
                            Labels.metric(member, "padded"),
                            new Metric(
                                    Estimate.around(penalty.padded(), Double.NaN),
                                    measurement.primary().unit()));
                    metrics.put(Labels.metric(member, "sharing-penalty"), new Metric(penalty.ratio(), "x"));
                }));
        dropUnresolvedRates(metrics, "", score);
        members.forEach((member, memberScore) -> dropUnresolvedRates(metrics, member, memberScore));

        Result result = new Result(measurement, score, members, metrics, List.of());
        if (measurement.secondary().containsKey(Labels.PRECISION)) {
            double reached = Precision.reached(Precision.scores(result).forkMeans(), confidence);
            result = result.withMetric(
                    Labels.PRECISION_REACHED, new Metric(Estimate.around(100 * reached, Double.NaN), "%"));
        }
        return result.withFindings(Checks.examine(result));
    }

    /** A rate over a time that cannot be told from zero says nothing. */
    private static void dropUnresolvedRates(Map<String, Metric> metrics, String member, Score score) {
        if (score.corrected() != null && score.corrected().belowResolution()) {
            Labels.RATES.forEach(rate -> metrics.remove(Labels.metric(member, rate)));
        }
    }

    /** Leaves out the calibration, percentiles (which have their own place) and profilers' text, which has no score. */
    private static boolean isMetric(String label, Series series) {
        return label.startsWith(Labels.PREFIX)
                ? label.startsWith(Labels.METRIC + ".")
                : Labels.percentile(label).isEmpty() && !Double.isNaN(series.score());
    }

    /** Only a mean has an interval. Sums and maxima, such as {@code gc.count}, go without. */
    private static Estimate estimate(Series series, Confidence confidence) {
        double score = series.score();
        boolean isMean = Math.abs(series.iterations().mean() - score) <= 1e-9 * Math.abs(score);
        // Counts and bytes can be zero, so their interval is symmetric where that of a time is on a ratio scale.
        return Estimate.around(score, isMean ? confidence.margin(series.iterations()) : Double.NaN);
    }
}
