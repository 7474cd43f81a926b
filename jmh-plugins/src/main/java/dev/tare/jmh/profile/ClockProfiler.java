package dev.tare.jmh.profile;

import dev.tare.jmh.internal.fork.ProfilerOptions;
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

/**
 * Measures the clock that JMH times with: the cost of a read, its step, the reading of an empty window, the error of
 * that reading, and the work that a pair of reads can hide.
 *
 * <p>It measures in each fork, with compiled code, on as many threads as the benchmark runs at once, before and after
 * each iteration. It corrects nothing; {@link TimerProfiler} does.
 *
 * <p>Option: {@code time=N}, the milliseconds that one calibration takes (8 by default).
 */
public final class ClockProfiler implements InternalProfiler {
    private static final String DESCRIPTION = "Cost and step of the clock, measured in the fork";

    private final IterationCalibration calibration = new IterationCalibration();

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
        ForkClock.SHARED.setBudget(new ProfilerOptions(options, "clock", DESCRIPTION, Map.of("time", time))
                .number("time", 1, 1000)
                .orElse(ForkClock.DEFAULT_MILLIS));
    }

    @Override
    public String getDescription() {
        return DESCRIPTION;
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        calibration.open(benchmark);
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        return calibration.close(result).map(ForkClock.SHARED::results).orElse(List.of());
    }
}
