package dev.tare.samples.accuracy;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.wire.FigureDecoder;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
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
        long rows = RUNS * (RUNS - 1L) / 2 * runs.get(0).size();
        long changed = count(runs, FalseAlarms::changed);
        long uncalibrated = count(runs, (base, next) -> changed(stripped(base, false), stripped(next, false)));
        long pooled = count(runs, (base, next) -> pooledTest(stripped(base, true), stripped(next, true)));
        card.target(changed <= 0.05 * rows, "compare calls " + changed + " of " + rows + " rows changed (target 5%)");
        card.target(uncalibrated <= 0.05 * rows, "without the calibration, as for plain JMH files, " + uncalibrated);
        card.note("Welch's test on pooled iterations, at the 5% level: " + pooled);
    }

    private static long count(List<List<Result>> runs, BiFunction<List<Result>, List<Result>, Long> alarms) {
        long sum = 0;
        for (int first = 0; first < runs.size(); first++) {
            for (List<Result> later : runs.subList(first + 1, runs.size())) {
                sum += alarms.apply(runs.get(first), later);
            }
        }
        return sum;
    }

    private static long changed(List<Result> base, List<Result> next) {
        Comparison comparison = Comparison.of(base, next, Comparison.USUAL_THRESHOLD, Confidence.DEFAULT);
        return comparison.count(Verdict.REGRESSED) + comparison.count(Verdict.IMPROVED);
    }

    private static long pooledTest(List<Result> base, List<Result> next) {
        return Comparison.of(base, next, 0, Confidence.DEFAULT).changes().stream()
                .filter(change -> change.ratio().low() > 1 || change.ratio().high() < 1)
                .count();
    }

    /**
     * The raw scores alone. With {@code pooled}, each iteration is passed off as a fork, which is the usual mistake.
     */
    private static List<Result> stripped(List<Result> results, boolean pooled) {
        return results.stream()
                .map(result -> {
                    Series series = result.measurement().primary();
                    Iterations singles =
                            Iterations.of(Arrays.stream(series.iterations().pooled())
                                    .mapToObj(score -> new double[] {score})
                                    .toArray(double[][]::new));
                    Series primary = pooled ? Series.of(series.unit(), series.stated(), singles) : series;
                    return Analysis.of(
                            FigureDecoder.measurement(
                                    result.id(), primary, new TreeMap<>(), Iterations.NONE, Settings.UNKNOWN, null),
                            Confidence.DEFAULT);
                })
                .toList();
    }
}
