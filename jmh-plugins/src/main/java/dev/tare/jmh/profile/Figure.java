package dev.tare.jmh.profile;

import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.Aggregator;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ResultRole;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Statistics;

/** One number as a secondary result. Unlike JMH's scalar result, it does not count as zero where it is missing. */
final class Figure extends Result<Figure> {
    private static final long serialVersionUID = 1;

    private Figure(String label, Statistics values, String unit, AggregationPolicy policy) {
        super(ResultRole.SECONDARY, label, values, unit, policy);
    }

    /** A figure that JMH averages over iterations, and over the profilers that report it. */
    static Figure mean(String label, double value, String unit) {
        return new Figure(label, of(value), unit, AggregationPolicy.AVG);
    }

    /** A figure of which JMH keeps the greatest. */
    static Figure maximum(String label, double value, String unit) {
        return new Figure(label, of(value), unit, AggregationPolicy.MAX);
    }

    @Override
    protected Aggregator<Figure> getThreadAggregator() {
        return getIterationAggregator();
    }

    @Override
    protected Aggregator<Figure> getIterationAggregator() {
        return figures -> {
            ListStatistics values = new ListStatistics();
            for (Figure figure : figures) {
                values.addValue(figure.getScore());
            }
            return new Figure(label, values, unit, policy);
        };
    }
}
