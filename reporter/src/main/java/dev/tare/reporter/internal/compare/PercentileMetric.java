package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.correction.CorrectedSeries;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.SampleCounts;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** The percentiles of sample mode as metrics, by the names that JMH gives them: {@code p0.99} is the 99th. */
public final class PercentileMetric {
    private static final Pattern NAME = Pattern.compile("p(0\\.\\d{1,6}|1\\.00?)");

    private PercentileMetric() {}

    public static boolean isNamed(String metric) {
        return NAME.matcher(metric).matches();
    }

    /** In ns, with the interval that its forks give. Empty for a result without samples or such a percentile. */
    static Optional<Measure> of(Result result, String metric, boolean corrected) {
        BigDecimal fraction = new BigDecimal(metric.substring(1));
        Series raw = result.measurement().primary();
        Series series = corrected ? CorrectedSeries.of(result).getOrDefault("", raw) : raw;
        double[] forks = series.samples().stream()
                .mapToDouble(fork -> SampleCounts.merge(fork).quantile(fraction.doubleValue()))
                .toArray();
        double value = forks.length > 0
                ? series.pooledSamples().quantile(fraction.doubleValue())
                : series.percentiles().getOrDefault(fraction.movePointRight(2).doubleValue(), Double.NaN);
        return Optional.of(new Measure(
                        metric,
                        "ns/op",
                        Estimate.around(value, Confidence.DEFAULT.margin(forks))
                                .times(result.measurement().scale().unitNs())))
                .filter(any -> result.id().mode() == Mode.SAMPLE_TIME && Double.isFinite(value));
    }
}
