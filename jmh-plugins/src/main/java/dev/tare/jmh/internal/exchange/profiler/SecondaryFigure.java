package dev.tare.jmh.internal.exchange.profiler;

import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.core.internal.wire.IterationFigures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.Aggregator;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ResultRole;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Statistics;

/** One number as a secondary result. Unlike JMH's scalar result, it does not count as zero where it is missing. */
public final class SecondaryFigure extends Result<SecondaryFigure> {
    private static final long serialVersionUID = 1;

    private final @Nullable IterationFigures iteration;

    private SecondaryFigure(
            String label,
            Statistics values,
            String unit,
            AggregationPolicy policy,
            @Nullable IterationFigures iteration) {
        super(ResultRole.SECONDARY, label, values, unit, policy);
        this.iteration = iteration;
    }

    /** One row that carries all of an iteration's figures to the host, since JMH sends nothing but results. */
    public static SecondaryFigure carrying(IterationFigures iteration) {
        FigureEncoder.Figure shown = FigureEncoder.window(iteration);
        return new SecondaryFigure(shown.label(), of(shown.value()), shown.unit(), AggregationPolicy.AVG, iteration);
    }

    /** The figures that a result carries, if it was made by {@link #carrying}. */
    public static Optional<IterationFigures> carriedBy(Result<?> result) {
        return result instanceof SecondaryFigure figure ? Optional.ofNullable(figure.iteration) : Optional.empty();
    }

    public static SecondaryFigure from(FigureEncoder.Figure figure) {
        return new SecondaryFigure(
                figure.label(),
                of(figure.value()),
                figure.unit(),
                figure.greatest() ? AggregationPolicy.MAX : AggregationPolicy.AVG,
                null);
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
            return new SecondaryFigure(label, values, unit, policy, null);
        };
    }
}
