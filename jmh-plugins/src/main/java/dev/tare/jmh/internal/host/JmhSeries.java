package dev.tare.jmh.internal.host;

import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.SampleCounts;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.profiler.CorrectedSamples;
import dev.tare.jmh.internal.exchange.profiler.SecondaryFigure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** The series of a live result. They equal those that are read from JMH's JSON of it. */
final class JmhSeries {
    private JmhSeries() {}

    static Series primary(RunResult run) {
        if (run.getParams().getMode() != Mode.SampleTime) {
            return series(
                    run.getPrimaryResult(),
                    values(iterations(run, each -> each.getPrimaryResult().getScore()), Double::doubleValue),
                    List.of(),
                    run);
        }
        List<List<SampleCounts>> samples = iterations(
                run,
                iteration -> CorrectedSamples.tally(iteration.getPrimaryResult().getStatistics()));
        return series(run.getPrimaryResult(), values(samples, SampleCounts::mean), samples, run);
    }

    static Map<String, Series> secondary(RunResult run) {
        List<List<Map<String, Double>>> scores = iterations(run, JmhSeries::scores);
        Map<String, Series> secondary = new HashMap<>();
        run.getSecondaryResults()
                .forEach((label, result) -> secondary.put(
                        label,
                        series(
                                result,
                                values(
                                        scores.stream()
                                                .map(fork -> fork.stream()
                                                        .flatMap(each -> Stream.ofNullable(each.get(label)))
                                                        .toList())
                                                .toList(),
                                        Double::doubleValue),
                                List.of(),
                                run)));
        return secondary;
    }

    /** A figure that belongs to no iteration. */
    static Series of(FigureEncoder.Figure figure, RunResult run) {
        return series(
                SecondaryFigure.from(figure),
                Iterations.of(new double[run.getBenchmarkResults().size()][0]),
                List.of(),
                run);
    }

    private static Map<String, Double> scores(IterationResult iteration) {
        Map<String, Double> scores = new HashMap<>();
        iteration.getSecondaryResults().forEach((label, result) -> scores.put(label, result.getScore()));
        return scores;
    }

    private static <T> List<List<T>> iterations(RunResult run, Function<IterationResult, T> part) {
        return run.getBenchmarkResults().stream()
                .map(fork -> fork.getIterationResults().stream().map(part).toList())
                .toList();
    }

    private static <T> Iterations values(List<List<T>> forks, ToDoubleFunction<T> value) {
        return Iterations.of(forks.stream()
                .map(fork -> fork.stream().mapToDouble(value).toArray())
                .toArray(double[][]::new));
    }

    private static Series series(
            Result<?> result, Iterations iterations, List<List<SampleCounts>> samples, RunResult run) {
        SortedMap<Double, Double> percentiles = new TreeMap<>();
        if (run.getParams().getMode() == Mode.SampleTime) {
            Series.PERCENTAGES.forEach(
                    percent -> percentiles.put(percent, result.getStatistics().getPercentile(percent)));
        }
        double[] interval = result.getScoreConfidence();
        return new Series(
                result.getScoreUnit(),
                new Estimate(result.getScore(), interval[0], interval[1]),
                iterations,
                samples,
                percentiles);
    }
}
