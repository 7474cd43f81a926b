package dev.tare.jmh.internal.pace;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.pacing.Trace;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ScalarResult;

/** Reports what the planning of forks goes by: the length of each iteration with its fixtures, and the JIT's work. */
public final class Pulse implements InternalProfiler {
    private static final String WALL = Labels.PREFIX + "pace.wall";
    private static final String COMPILING = Labels.PREFIX + "pace.compiling";

    private final @Nullable CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    private long compiledMs = compiledMs();
    private long ended = System.nanoTime();
    private long started;

    /** Reads an iteration back; empty if this profiler was off. */
    public static Optional<Trace.Step> step(IterationResult result) {
        if (!result.getRawSecondaryResults().keys().contains(WALL)) {
            return Optional.empty();
        }
        Function<String, @Nullable Result<?>> figure = result.getSecondaryResults()::get;
        // Where the benchmark pauses, the raw score is mostly that of its preparation.
        Result<?> timed = figure.apply(Labels.PAUSED) == null ? null : figure.apply(Labels.CORRECTED);
        double score =
                Objects.requireNonNullElse(timed, result.getPrimaryResult()).getScore();
        return Optional.of(new Trace.Step(
                Scale.of(result.getScoreUnit(), 1).orElseThrow().costNs(score),
                requireNonNull(figure.apply(WALL)).getScore(),
                requireNonNull(figure.apply(COMPILING)).getScore()));
    }

    @Override
    public String getDescription() {
        return "Length of iterations, and the JIT's activity";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        started = System.nanoTime();
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        long now = System.nanoTime();
        long total = compiledMs();
        double share = 1e6 * (double) (total - compiledMs) / (double) (now - ended);
        compiledMs = total;
        ended = now;
        return List.of(
                new ScalarResult(WALL, (double) (now - started), "ns", AggregationPolicy.AVG),
                new ScalarResult(COMPILING, share, "x", AggregationPolicy.AVG));
    }

    private long compiledMs() {
        return jit != null && jit.isCompilationTimeMonitoringSupported() ? jit.getTotalCompilationTime() : 0;
    }
}
