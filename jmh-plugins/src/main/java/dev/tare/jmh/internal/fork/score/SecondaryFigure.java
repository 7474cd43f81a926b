package dev.tare.jmh.internal.fork.score;

import dev.tare.core.internal.wire.FigureEncoder;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.Aggregator;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ResultRole;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Statistics;

/** One number as a secondary result. Unlike JMH's scalar result, it does not count as zero where it is missing. */
public final class SecondaryFigure extends Result<SecondaryFigure> {
    private static final long serialVersionUID = 1;

    private SecondaryFigure(String label, Statistics values, String unit, AggregationPolicy policy) {
        super(ResultRole.SECONDARY, label, values, unit, policy);
    }

    public static SecondaryFigure from(FigureEncoder.Figure figure) {
        return new SecondaryFigure(
                figure.label(),
                of(figure.value()),
                figure.unit(),
                figure.greatest() ? AggregationPolicy.MAX : AggregationPolicy.AVG);
    }

    public static List<SecondaryFigure> from(List<FigureEncoder.Figure> figures) {
        List<SecondaryFigure> results = new ArrayList<>();
        for (FigureEncoder.Figure figure : figures) {
            results.add(from(figure));
        }
        return results;
    }

    @Override
    protected Aggregator<SecondaryFigure> getThreadAggregator() {
        return getIterationAggregator();
    }

    @Override
    protected Aggregator<SecondaryFigure> getIterationAggregator() {
        return figures -> {
            ListStatistics values = new ListStatistics();
            for (SecondaryFigure figure : figures) {
                values.addValue(figure.getScore());
            }
            return new SecondaryFigure(label, values, unit, policy);
        };
    }
}
