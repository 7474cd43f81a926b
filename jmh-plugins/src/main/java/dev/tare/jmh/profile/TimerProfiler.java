package dev.tare.jmh.profile;

import static java.util.Objects.requireNonNull;

import dev.tare.jmh.internal.fork.ProfilerOptions;
import dev.tare.jmh.internal.fork.score.ForkClock;
import dev.tare.jmh.internal.fork.score.IterationCalibration;
import dev.tare.jmh.internal.fork.score.TimedTrial;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import dev.tare.jmh.internal.fork.timer.TimerRegistry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * Works out how many clock windows each operation carries, and reports the score without them as {@code
 * tare.corrected}.
 *
 * <p>JMH opens a window around every call of a method that has a {@code Level.Invocation} fixture, around every sample
 * in sample mode, and around every shot in single-shot mode. So does each stop of a {@link dev.tare.jmh.Timer}, whose
 * paused time is taken off as well, and whose metrics are reported. A score with none of these is reported unchanged.
 * The profiler calibrates the clock itself, so it needs no {@link ClockProfiler} beside it.
 */
public final class TimerProfiler implements InternalProfiler {
    private static final String DESCRIPTION =
            "Stop/start bias: the clock windows in the score, and the score without them";

    /** The one at work in this iteration. Another that is on beside it, such as CodSpeed's, stands back. */
    private static @Nullable TimerProfiler working;

    private final IterationCalibration calibration = new IterationCalibration();
    private @Nullable TimedTrial trial;
    private @Nullable BenchmarkParams subject;

    /** Makes the profiler. */
    public TimerProfiler() {}

    /**
     * Makes the profiler as {@code -prof} does.
     *
     * @param options the text after the colon
     * @throws ProfilerException if there is an option, with the help text if it is {@code help}
     */
    public TimerProfiler(String options) throws ProfilerException {
        new ProfilerOptions(options, "timer", DESCRIPTION, Map.of());
    }

    @Override
    public String getDescription() {
        return DESCRIPTION;
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (working != null && benchmark.equals(working.subject)) {
            return;
        }
        working = this;
        subject = benchmark;
        // JMH makes new profilers for each benchmark in each fork.
        if (trial == null) {
            trial = new TimedTrial(benchmark);
        }
        calibration.open(benchmark);
        TimerRegistry.SHARED.begin(trial.uncertainties());
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        if (!equals(working)) {
            return List.of();
        }
        working = null;
        Map<Integer, List<TimerReading>> readings = TimerRegistry.SHARED.end();
        List<Result<?>> figures = new ArrayList<>();
        calibration.close(result).ifPresent(clock -> {
            figures.addAll(ForkClock.SHARED.results(clock));
            figures.addAll(requireNonNull(trial).figures(result, clock, readings));
        });
        return figures;
    }
}
