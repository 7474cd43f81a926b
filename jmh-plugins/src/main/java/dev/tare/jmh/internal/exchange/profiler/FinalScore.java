package dev.tare.jmh.internal.exchange.profiler;

import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.wire.FigureEncoder;
import java.util.List;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.Aggregator;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ResultRole;

/**
 * A score that Tare has worked out from all forks of a benchmark, with Tare's own interval. JMH shows it as it stands.
 */
public final class FinalScore extends Result<FinalScore> {
    private static final long serialVersionUID = 1;

    private final double low;
    private final double high;
    private final String text;
    private final FigureEncoder.Figure[] figures;

    /**
     * Makes the row.
     *
     * @param text what JMH's log says of it
     * @param figures what was measured for it outside the forks, which has no rows of its own
     */
    public FinalScore(String label, Estimate estimate, String unit, String text, List<FigureEncoder.Figure> figures) {
        super(ResultRole.SECONDARY, label, of(estimate.score()), unit, AggregationPolicy.AVG);
        this.low = estimate.low();
        this.high = estimate.high();
        this.text = text;
        this.figures = figures.toArray(FigureEncoder.Figure[]::new);
    }

    public List<FigureEncoder.Figure> figures() {
        return List.of(figures);
    }

    /** JMH's error is symmetric, so it is the wider side. The open end of a throughput has no width to give. */
    @Override
    public double getScoreError() {
        return Double.isInfinite(high) ? getScore() - low : Math.max(high - getScore(), getScore() - low);
    }

    @Override
    public double[] getScoreConfidence() {
        return new double[] {low, high};
    }

    @Override
    public String extendedInfo() {
        return text;
    }

    @Override
    protected Aggregator<FinalScore> getThreadAggregator() {
        return getIterationAggregator();
    }

    /** There is one for each benchmark. */
    @Override
    protected Aggregator<FinalScore> getIterationAggregator() {
        return scores -> scores.iterator().next();
    }
}
