package dev.tare.core.internal.analysis;

import dev.tare.core.internal.correction.Correction;
import dev.tare.core.internal.findings.Checks;
import dev.tare.core.internal.findings.NoisyMachine;
import dev.tare.core.internal.findings.Precision;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Works out everything that follows from a measurement. */
public final class Analysis {

    public static final String FIXTURE_ALLOCATES = "fixture-allocates";

    /** The evidence of that finding by which the bytes of {@code -prof gc} are corrected. */
    public static final String FIXTURE_BYTES_PER_OPERATION = "fixtureBytesPerOperation";

    private static final String GC_BYTES = "gc.alloc.rate.norm";

    private Analysis() {}

    /** Adds the findings of {@code check} to a result, and takes what they show a fixture to allocate off its bytes. */
    public static Result withChecked(Result result, List<Finding> checked) {
        Result whole = result.withFindings(
                Stream.concat(checked.stream(), result.findings().stream()).toList());
        Metric charged = result.metrics().get(GC_BYTES);
        double fixtureBytes = checked.stream()
                .mapToDouble(finding -> finding.evidence().getOrDefault(FIXTURE_BYTES_PER_OPERATION, 0.0))
                .sum();
        if (charged == null || fixtureBytes == 0) {
            return whole;
        }
        Estimate bytes = charged.estimate();
        return whole.withMetric(
                GC_BYTES + ".corrected",
                new Metric(
                        Estimate.around(Math.max(0, bytes.score() - fixtureBytes), bytes.high() - bytes.score()),
                        charged.unit()));
    }

    /** The report of a live run. */
    public static Report report(
            List<Measurement> measurements, List<Failure> failures, Confidence confidence, List<Shard> shards) {
        return new Report(
                NoisyMachine.once(
                        measurements.stream().map(each -> of(each, confidence)).toList()),
                failures,
                confidence,
                shards);
    }

    public static Result of(Measurement measurement, Confidence confidence) {
        SortedMap<String, Score> members = new TreeMap<>();
        measurement.members().forEach(member -> members.put(member, Correction.score(measurement, member, confidence)));

        Score score = Correction.score(measurement, "", confidence);

        SortedMap<String, Metric> metrics = new TreeMap<>();
        ProfilerFigures figures = measurement.figures();
        figures.metrics()
                .forEach((name, series) -> metrics.put(
                        name,
                        new Metric(figures.counts().getOrDefault(name, estimate(series, confidence)), series.unit())));
        if (figures.sharing() != null) {
            figures.sharing().penalties().forEach((member, penalty) -> {
                metrics.put(
                        Metric.name(member, "padded"),
                        new Metric(
                                Estimate.around(penalty.padded(), Double.NaN),
                                measurement.primary().unit()));
                metrics.put(Metric.name(member, "sharing-penalty"), new Metric(penalty.ratio(), "x"));
            });
        }
        Map<String, Score> scores = new TreeMap<>(members);
        scores.put("", score);
        scores.forEach((member, own) -> {
            dropUnresolvedRates(metrics, member, own);
            inLoop(measurement, member, own)
                    .ifPresent(loop -> metrics.put(
                            Metric.name(member, Metric.IN_LOOP),
                            new Metric(loop, measurement.primary().unit())));
        });

        Result result = new Result(measurement, score, members, metrics, List.of());
        if (figures.precision() != null) {
            double reached = Precision.reached(Precision.scores(result).forkMeans(), confidence);
            result = result.withMetric(Metric.PRECISION, new Metric(Estimate.around(100 * reached, Double.NaN), "%"));
        }
        return result.withFindings(Checks.examine(result));
    }

    private static Optional<Estimate> inLoop(Measurement measurement, String member, Score score) {
        Series stated = measurement.figures().timer(member).inLoop();
        return Optional.ofNullable(score.corrected())
                .flatMap(corrected -> corrected.isStated() && !stated.isMissing()
                        ? Optional.of(stated.stated())
                        : corrected.inLoop());
    }

    /** A rate over a time that cannot be told from zero says nothing. */
    private static void dropUnresolvedRates(Map<String, Metric> metrics, String member, Score score) {
        if (score.corrected() != null && score.corrected().belowResolution()) {
            Metric.RATES.forEach(rate -> metrics.remove(Metric.name(member, rate)));
        }
    }

    /** Only a mean has an interval. Sums and maxima, such as {@code gc.count}, go without. */
    private static Estimate estimate(Series series, Confidence confidence) {
        double score = series.score();
        boolean isMean = Math.abs(series.iterations().mean() - score) <= 1e-9 * Math.abs(score);
        // Counts and bytes can be zero, so their interval is symmetric where that of a time is on a ratio scale.
        return Estimate.around(score, isMean ? confidence.margin(series.iterations()) : Double.NaN);
    }
}
