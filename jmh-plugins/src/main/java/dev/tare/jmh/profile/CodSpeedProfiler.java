package dev.tare.jmh.profile;

import dev.tare.jmh.internal.exchange.CodSpeedPipes;
import dev.tare.jmh.internal.exchange.profiler.ProfilerOptions;
import dev.tare.jmh.internal.fork.CodSpeedMarkers;
import dev.tare.jmh.internal.host.CodSpeedReporter;
import java.io.File;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * Reports to the CodSpeed runner: each fork tells it when measured iterations begin and end, and the corrected times
 * are written as its walltime results. Outside the runner it does nothing.
 *
 * <p>It corrects the scores by itself, so it needs no {@link TimerProfiler} beside it. It has no options.
 */
public final class CodSpeedProfiler extends HostProfiler {
    private static final String NAME = "codspeed";
    private static final String DESCRIPTION = "Reports corrected times to the CodSpeed runner";

    private final TimerProfiler timer = new TimerProfiler();
    private final Optional<CodSpeedMarkers> markers = CodSpeedMarkers.ofThisFork(this::sayOnce);

    /** Makes the profiler. */
    public CodSpeedProfiler() {
        super(NAME, DESCRIPTION);
    }

    /**
     * Makes the profiler as {@code -prof} does.
     *
     * @param options the text after the colon
     * @throws ProfilerException if there is an option, with the help text if it is {@code help}
     */
    public CodSpeedProfiler(String options) throws ProfilerException {
        this();
        new ProfilerOptions(options, NAME, DESCRIPTION, Map.of());
    }

    @Override
    public Collection<String> addJVMOptions(BenchmarkParams benchmark) {
        return CodSpeedReporter.current(this::sayOnce)
                .map(CodSpeedReporter::forkFlags)
                .orElse(List.of());
    }

    @Override
    public void beforeTrial(BenchmarkParams benchmark) {
        super.beforeTrial(benchmark);
        CodSpeedReporter.current(this::sayOnce)
                .ifPresent(runner -> runner.beforeFork(benchmark, !isWarmupFork(benchmark)));
    }

    @Override
    public Collection<? extends Result<?>> afterTrial(BenchmarkResult result, long pid, File out, File err) {
        if (!isWarmupFork(result.getParams())) {
            CodSpeedReporter.current(this::sayOnce).ifPresent(runner -> runner.afterFork(result));
        }
        return List.of();
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (CodSpeedPipes.isUnderRunner()) {
            super.beforeIteration(benchmark, iteration);
            timer.beforeIteration(benchmark, iteration);
            markers.ifPresent(fork -> fork.before(iteration));
        }
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        markers.ifPresent(fork -> fork.after(iteration));
        return timer.afterIteration(benchmark, iteration, result);
    }
}
