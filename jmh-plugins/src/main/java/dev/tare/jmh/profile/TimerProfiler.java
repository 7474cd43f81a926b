package dev.tare.jmh.profile;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.JmhVersions;
import dev.tare.jmh.internal.exchange.profiler.FigureRows;
import dev.tare.jmh.internal.exchange.profiler.ProfilerOptions;
import dev.tare.jmh.internal.exchange.profiler.SecondaryFigure;
import dev.tare.jmh.internal.exchange.profiler.TareOptions;
import dev.tare.jmh.internal.fork.score.IterationObserver;
import dev.tare.jmh.internal.host.anchor.AnchorExperiment;
import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * Reports each figure of the correction as a row of its own. {@link TareProfiler} gives the same result in three rows,
 * and writes reports. Here {@code tare.corrected} is the score less its clock windows, before any anchoring.
 *
 * <p>JMH opens a window around every call of a method that has a {@code Level.Invocation} fixture, around every sample
 * in sample mode, and around every shot in single-shot mode. So does each stop of a {@link dev.tare.jmh.Timer}, whose
 * paused time is taken off as well, and whose metrics are reported. A score with none of these is reported unchanged.
 * The profiler calibrates the clock itself, so it needs no {@link ClockProfiler} beside it.
 *
 * <p>A processor runs part of a short call during the clock reads. Where that could matter, the benchmark is measured
 * again between its forks, in JVMs of their own, with windows that hold the work back. That score is {@code
 * tare.anchored}. Option: {@code anchor=N}, the most such launches (5 by default, and 0 for none).
 */
public final class TimerProfiler extends HostProfiler implements InternalProfiler {
    private static final String NAME = "timer";

    private static final String DESCRIPTION =
            "Stop/start bias: the clock windows in the score, and the score without them";

    private final IterationObserver observer = new IterationObserver();

    private final int launches;
    private @Nullable AnchorExperiment experiment;

    /** Makes the profiler. */
    public TimerProfiler() {
        super(NAME, DESCRIPTION);
        launches = TareOptions.USUAL_LAUNCHES;
    }

    /**
     * Makes the profiler as {@code -prof} does.
     *
     * @param options the text after the colon
     * @throws ProfilerException if an option is wrong, with the help text if it is {@code help}
     */
    public TimerProfiler(String options) throws ProfilerException {
        super(NAME, DESCRIPTION);
        launches = TareOptions.launches(new ProfilerOptions(
                options,
                NAME,
                DESCRIPTION + TareOptions.SEE_ALSO,
                Map.of(TareOptions.ANCHOR, TareOptions.ANCHOR_HELP)));
    }

    @Override
    public Collection<? extends Result<?>> afterTrial(BenchmarkResult result, long pid, File out, File err) {
        BenchmarkParams benchmark = result.getParams();
        if (JmhVersions.isTooOld(benchmark.getJmhVersion())) {
            sayOnce(JmhVersions.requirement(benchmark.getJmhVersion()) + " Scores are not anchored.");
            return List.of();
        }
        if (isWarmupFork(benchmark)) {
            return List.of();
        }
        if (experiment == null) {
            experiment = new AnchorExperiment(launches, this::say);
        }
        experiment.afterFork(result, classPath());
        if (!isLastFork(benchmark) || experiment.figures().isEmpty()) {
            return List.of();
        }
        List<FigureEncoder.Figure> figures = new ArrayList<>(experiment.figures());
        figures.addAll(FigureEncoder.remeasured(Analysis.of(experiment.measurement(), Confidence.DEFAULT)));
        return SecondaryFigure.from(figures);
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        observer.before(benchmark);
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        return observer.after(result)
                .map(figures -> FigureRows.of(figures, result.getScoreUnit()))
                .orElse(List.of());
    }
}
