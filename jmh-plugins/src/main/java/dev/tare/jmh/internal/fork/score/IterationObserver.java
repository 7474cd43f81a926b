package dev.tare.jmh.internal.fork.score;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.wire.IterationFigures;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import dev.tare.jmh.internal.fork.timer.TimerRegistry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;

/**
 * The part of a correcting profiler that works in the fork. JMH makes new profilers for each benchmark in each fork.
 */
public final class IterationObserver {
    /** The one at work in this iteration. That of another profiler beside it stands back. */
    private static @Nullable IterationObserver working;

    private final IterationCalibration calibration = new IterationCalibration();
    private @Nullable TimedTrial trial;
    private @Nullable BenchmarkParams subject;

    public void before(BenchmarkParams benchmark) {
        if (working != null && benchmark.equals(working.subject)) {
            return;
        }
        working = this;
        subject = benchmark;
        if (trial == null) {
            trial = new TimedTrial(benchmark);
        }
        calibration.open(benchmark);
        TimerRegistry.SHARED.begin(trial);
    }

    /** Empty if this observer stood back, or if a thread of the benchmark failed. */
    public Optional<IterationFigures> after(IterationResult result) {
        if (!equals(working)) {
            return Optional.empty();
        }
        working = null;
        Map<Integer, List<TimerReading>> readings = TimerRegistry.SHARED.end();
        return calibration.close(result).map(ofClock -> requireNonNull(trial).figures(result, ofClock, readings));
    }
}
