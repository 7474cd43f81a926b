package dev.tare.jmh.internal.exchange.profiler;

import dev.tare.core.internal.stats.SampleCounts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.Aggregator;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ResultRole;
import org.openjdk.jmh.results.ScalarDerivativeResult;
import org.openjdk.jmh.util.MultisetStatistics;
import org.openjdk.jmh.util.Statistics;

/**
 * Corrected samples as a secondary result, which JMH pools over iterations and forks as it does the raw ones. Its own
 * sample result holds whole nanoseconds, and a corrected sample is not whole.
 */
public final class CorrectedSamples extends Result<CorrectedSamples> {
    private static final long serialVersionUID = 1;
    private static final List<String> PERCENTILES = List.of("0.50", "0.90", "0.99", "0.999");

    private CorrectedSamples(String label, Statistics samples, String unit) {
        super(ResultRole.SECONDARY, label, samples, unit, AggregationPolicy.AVG);
    }

    static CorrectedSamples of(String label, SampleCounts samples, String unit) {
        MultisetStatistics statistics = new MultisetStatistics();
        for (int i = 0; i < samples.size(); i++) {
            statistics.addValue(samples.value(i), samples.count(i));
        }
        return new CorrectedSamples(label, statistics, unit);
    }

    /** The samples of a sample-mode result. */
    public static SampleCounts tally(Statistics samples) {
        SortedMap<Double, Long> counts = new TreeMap<>();
        samples.getRawData().forEachRemaining(entry -> counts.put(entry.getKey(), entry.getValue()));
        return SampleCounts.of(counts);
    }

    @Override
    protected Aggregator<CorrectedSamples> getThreadAggregator() {
        return getIterationAggregator();
    }

    @Override
    protected Aggregator<CorrectedSamples> getIterationAggregator() {
        return results -> {
            MultisetStatistics pool = new MultisetStatistics();
            for (CorrectedSamples result : results) {
                result.statistics
                        .getRawData()
                        .forEachRemaining(entry -> pool.addValue(entry.getKey(), entry.getValue()));
            }
            return new CorrectedSamples(label, pool, unit);
        };
    }

    @Override
    protected Collection<? extends Result<?>> getDerivativeResults() {
        List<ScalarDerivativeResult> results = new ArrayList<>();
        for (String fraction : PERCENTILES) {
            double value = statistics.getPercentile(100 * Double.parseDouble(fraction));
            results.add(new ScalarDerivativeResult(label + ":p" + fraction, value, unit, AggregationPolicy.AVG));
        }
        return results;
    }
}
