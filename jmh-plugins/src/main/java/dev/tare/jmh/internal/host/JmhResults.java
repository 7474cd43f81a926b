package dev.tare.jmh.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.wire.FigureDecoder;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.profiler.FigureRows;
import dev.tare.jmh.internal.exchange.profiler.FinalScore;
import dev.tare.jmh.internal.exchange.profiler.SecondaryFigure;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;

/** Turns the results of a live run into Tare's own types. */
public final class JmhResults {
    private JmhResults() {}

    public static BenchmarkId id(BenchmarkParams params) {
        Map<String, String> values = new LinkedHashMap<>();
        params.getParamsKeys().forEach(key -> values.put(key, params.getParam(key)));
        Mode mode = Mode.labelled(params.getMode().shortLabel()).orElseThrow();
        return new BenchmarkId(params.getBenchmark(), mode, values, params.getThreads());
    }

    public static Measurement measurement(RunResult result, Iterations warmup, @Nullable Origin origin) {
        return measurement(result, List.of(), warmup, origin);
    }

    /** The report of what JMH's runner has returned. */
    public static Report report(Collection<RunResult> results) {
        return Analysis.report(
                results.stream()
                        .map(result -> measurement(result, Iterations.NONE, null))
                        .toList(),
                List.of(),
                Confidence.DEFAULT,
                List.of());
    }

    /** A measurement with figures that belong to no iteration, and that JMH has not been given yet. */
    public static Measurement measurement(
            RunResult result, List<FigureEncoder.Figure> more, Iterations warmup, @Nullable Origin origin) {
        List<BenchmarkResult> forks = new ArrayList<>();
        List<FigureEncoder.Figure> figures = new ArrayList<>(more);
        for (BenchmarkResult fork : result.getBenchmarkResults()) {
            BenchmarkResult copy = new BenchmarkResult(
                    fork.getParams(),
                    fork.getIterationResults().stream()
                            .map(JmhResults::withRows)
                            .toList());
            for (Result<?> secondary : fork.getBenchmarkResults().values()) {
                if (secondary instanceof FinalScore score) {
                    figures.addAll(score.figures());
                } else {
                    copy.addBenchmarkResult(secondary);
                }
            }
            forks.add(copy);
        }
        RunResult whole = new RunResult(result.getParams(), forks);
        Map<String, Series> secondary = new HashMap<>(JmhSeries.secondary(whole));
        figures.forEach(figure -> secondary.put(figure.label(), JmhSeries.of(figure, whole)));
        return FigureDecoder.measurement(
                id(result.getParams()),
                JmhSeries.primary(whole),
                secondary,
                warmup,
                settings(result.getParams()),
                origin);
    }

    /**
     * A copy of an iteration in which the figures that TareProfiler sends as one record have the rows that files keep.
     */
    public static IterationResult withRows(IterationResult iteration) {
        IterationResult copy =
                new IterationResult(iteration.getBenchmarkParams(), iteration.getParams(), iteration.getMetadata());
        copy.addResults(iteration.getRawPrimaryResults());
        for (Result<?> secondary : iteration.getRawSecondaryResults().values()) {
            if (!(secondary instanceof FinalScore)) {
                copy.addResults(SecondaryFigure.carriedBy(secondary)
                        .map(figures -> FigureRows.of(figures, iteration.getScoreUnit()))
                        .orElse(List.of(secondary)));
            }
        }
        return copy;
    }

    private static Settings settings(BenchmarkParams params) {
        return new Settings(
                params.getJmhVersion(),
                params.getForks(),
                new Settings.Jvm(
                        params.getJvm(),
                        List.copyOf(params.getJvmArgs()),
                        params.getJdkVersion(),
                        params.getVmName(),
                        params.getVmVersion()),
                phase(params.getWarmup()),
                phase(params.getMeasurement()));
    }

    private static Settings.Phase phase(IterationParams params) {
        return new Settings.Phase(params.getCount(), params.getTime().toString(), params.getBatchSize());
    }

    /** Results in one of JMH's own formats. */
    public static String render(List<RunResult> results, ResultFormatType format) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(format, new PrintStream(bytes, true, UTF_8))
                .writeOut(results);
        return bytes.toString(UTF_8);
    }
}
