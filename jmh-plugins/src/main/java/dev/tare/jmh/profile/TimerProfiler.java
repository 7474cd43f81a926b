package dev.tare.jmh.profile;

import static java.util.Objects.requireNonNull;

import dev.tare.jmh.internal.fork.ProfilerOptions;
import dev.tare.jmh.internal.fork.score.ForkClock;
import dev.tare.jmh.internal.fork.score.IterationCalibration;
import dev.tare.jmh.internal.fork.score.SecondaryFigure;
import dev.tare.jmh.internal.fork.score.TimedTrial;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import dev.tare.jmh.internal.fork.timer.TimerRegistry;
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
 * Works out how many clock windows each operation carries, and reports the score without them as {@code
 * tare.corrected}.
 *
 * <p>JMH opens a window around every call of a method that has a {@code Level.Invocation} fixture, around every sample
 * in sample mode, and around every shot in single-shot mode. So does each stop of a {@link dev.tare.jmh.Timer}, whose
 * paused time is taken off as well, and whose metrics are reported. A score with none of these is reported unchanged.
 * The profiler calibrates the clock itself, so it needs no {@link ClockProfiler} beside it.
 *
 * <p>A processor runs part of a short call during the clock reads. Where that could matter, the benchmark is measured
 * again after its last fork, in JVMs of their own, with windows that hold the work back. That score is {@code
 * tare.anchored}. Option: {@code anchor=N}, the most such launches (5 by default, and 0 for none).
 */
public final class TimerProfiler extends HostProfiler implements InternalProfiler {
    private static final String NAME = "timer";
    private static final int USUAL_LAUNCHES = 5;
    private static final String DESCRIPTION =
            "Stop/start bias: the clock windows in the score, and the score without them";

    /** The one at work in this iteration. Another that is on beside it, such as CodSpeed's, stands back. */
    private static @Nullable TimerProfiler working;

    private final IterationCalibration calibration = new IterationCalibration();
    private @Nullable TimedTrial trial;
    private @Nullable BenchmarkParams subject;
    private final int launches;
    private String classPath = "";
    private @Nullable AnchorExperiment experiment;

    /** Makes the profiler. */
    public TimerProfiler() {
        super(NAME, DESCRIPTION);
        launches = USUAL_LAUNCHES;
    }

    /**
     * Makes the profiler as {@code -prof} does.
     *
     * @param options the text after the colon
     * @throws ProfilerException if an option is wrong, with the help text if it is {@code help}
     */
    public TimerProfiler(String options) throws ProfilerException {
        super(NAME, DESCRIPTION);
        String anchor = "The most launches with anchored windows, 0 to 100. (default: " + USUAL_LAUNCHES + ")";
        launches = new ProfilerOptions(options, NAME, DESCRIPTION, Map.of("anchor", anchor))
                .number("anchor", 0, 100)
                .orElse(USUAL_LAUNCHES);
    }

    /** JMH calls this while it reads the class path of a fork, which under {@code ab} changes afterwards. */
    @Override
    public Collection<String> addJVMOptions(BenchmarkParams benchmark) {
        classPath = System.getProperty("java.class.path");
        return List.of();
    }

    @Override
    public Collection<? extends Result<?>> afterTrial(BenchmarkResult result, long pid, File out, File err) {
        if (launches == 0 || isWarmupFork(result.getParams())) {
            return List.of();
        }
        if (experiment == null) {
            experiment = new AnchorExperiment(launches, this::say);
        }
        experiment.add(result);
        return isLastFork(result.getParams()) ? SecondaryFigure.from(experiment.run(classPath)) : List.of();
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
        TimerRegistry.SHARED.begin(trial);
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
