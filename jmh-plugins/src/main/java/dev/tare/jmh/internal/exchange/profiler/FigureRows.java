package dev.tare.jmh.internal.exchange.profiler;

import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.core.internal.wire.IterationFigures;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.results.Result;

/** The {@code tare.*} rows that show an iteration's figures in JMH's own log and files. */
public final class FigureRows {
    private FigureRows() {}

    /** For a benchmark whose scores are in {@code unit}. */
    public static List<Result<?>> of(IterationFigures figures, String unit) {
        List<Result<?>> rows = new ArrayList<>(SecondaryFigure.from(FigureEncoder.iteration(figures, unit)));
        for (IterationFigures.Member member : figures.members()) {
            IterationFigures.Timing timing = member.timing();
            if (timing != null && timing.samples() != null) {
                rows.add(CorrectedSamples.of(FigureEncoder.correctedLabel(member.name()), timing.samples(), unit));
            }
        }
        return rows;
    }
}
