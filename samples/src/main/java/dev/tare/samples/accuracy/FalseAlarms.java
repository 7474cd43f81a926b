package dev.tare.samples.accuracy;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.compare.Comparison;
import dev.tare.core.internal.compare.Difference;
import dev.tare.core.internal.compare.Verdict;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/** How often {@code compare} calls a row changed between runs of the very same code. */
final class FalseAlarms {
    private static final int RUNS = 10;
    private static final String RUN =
            "Twins.plain -p kind=ATOMICS,ARITHMETIC,ALLOCATION -p size=16 -bm avgt -f 3 -wi 2 -w 150ms -i 5 -r 100ms";

    private FalseAlarms() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("False alarms between " + RUNS + " runs of unchanged code");
        List<List<Result>> runs =
                Stream.generate(() -> lab.tare(RUN)).limit(RUNS).toList();
        int rows = 0;
        long changed = 0;
        int pooled = 0;
        for (int first = 0; first < RUNS; first++) {
            for (List<Result> later : runs.subList(first + 1, RUNS)) {
                List<Result> base = runs.get(first);
                Comparison comparison = Comparison.of(base, later, Comparison.USUAL_THRESHOLD, Confidence.DEFAULT);
                changed += comparison.count(Verdict.REGRESSED) + comparison.count(Verdict.IMPROVED);
                for (int row = 0; row < base.size(); row++) {
                    rows++;
                    pooled += pooledTestDiffers(base.get(row), later.get(row)) ? 1 : 0;
                }
            }
        }
        card.target(changed <= 0.05 * rows, "compare calls " + changed + " of " + rows + " rows changed (target 5%)");
        card.note("Welch's test on pooled iterations, at the 5% level, calls " + pooled + " of them changed");
    }

    /** The usual mistake, made by passing each iteration off as a fork of its own. */
    private static boolean pooledTestDiffers(Result base, Result next) {
        Estimate ratio = Difference.of(asForks(base), asForks(next)).ratio(Confidence.DEFAULT);
        return ratio.low() > 1 || ratio.high() < 1;
    }

    private static Result asForks(Result result) {
        Series series = result.measurement().primary();
        Iterations singles = Iterations.of(Arrays.stream(series.iterations().pooled())
                .mapToObj(score -> new double[] {score})
                .toArray(double[][]::new));
        Series primary = Series.of(series.unit(), series.stated(), singles);
        return Analysis.of(
                new Measurement(result.id(), primary, new TreeMap<>(), Iterations.NONE, Settings.UNKNOWN, null),
                Confidence.DEFAULT);
    }
}
