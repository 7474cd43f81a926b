package dev.tare.jmh.profile;

import dev.tare.jmh.internal.exchange.profiler.FigureRows;
import dev.tare.jmh.internal.exchange.profiler.ProfilerOptions;
import dev.tare.jmh.internal.exchange.profiler.TareOptions;
import dev.tare.jmh.internal.fork.score.ForkClock;
import dev.tare.jmh.internal.fork.score.IterationCalibration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/**
 * Measures the clock that JMH times with: the cost of a read, its step, the reading of an empty window, the error of
 * that reading, and the work that a pair of reads can hide.
 *
 * <p>It measures in each fork, with compiled code, on as many threads as the benchmark runs at once, before and after
 * each iteration. It corrects nothing; {@link TareProfiler} does.
 *
 * <p>Options: {@code time=N}, the milliseconds that one calibration takes (8 by default); and {@code between=0}, which
 * calibrates only until the measurement begins, and so keeps calibration out of what another profiler records.
 */
public final class ClockProfiler implements InternalProfiler {
    private static final String DESCRIPTION = "Cost and step of the clock, measured in the fork";

    private final IterationCalibration calibration = new IterationCalibration();
    private boolean between = true;
    private boolean measuring;

    /** Makes the profiler with its default options. */
    public ClockProfiler() {}

    /**
     * Makes the profiler as {@code -prof} does.
     *
     * @param options the text after the colon
     * @throws ProfilerException if an option is wrong, or is {@code help}
     */
    public ClockProfiler(String options) throws ProfilerException {
        String time = "Milliseconds for each calibration, 1 to 1000. (default: " + ForkClock.DEFAULT_MILLIS + ")";
        String again = "0 to calibrate only until the measurement begins. (default: 1)";
        ProfilerOptions given = new ProfilerOptions(
                options, "clock", DESCRIPTION + TareOptions.SEE_ALSO, Map.of("time", time, "between", again));
        ForkClock.SHARED.setBudget(given.number("time", 1, 1000).orElse(ForkClock.DEFAULT_MILLIS));
        between = given.number("between", 0, 1).orElse(1) == 1;
    }

    @Override
    public String getDescription() {
        return DESCRIPTION;
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        ForkClock.SHARED.hold(measuring && !between);
        calibration.open(benchmark);
        measuring = iteration.getType() == IterationType.MEASUREMENT;
        ForkClock.SHARED.hold(measuring && !between);
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        return calibration
                .close(result)
                .map(figures -> FigureRows.of(figures, result.getScoreUnit()))
                .orElse(List.of());
    }
}
