package dev.tare.jmh.internal.probe.sharing;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/** Turns the detector on for each measured iteration of a diagnostic run. */
public final class DetectorProfiler implements InternalProfiler {
    /** JMH makes profilers by reflection, so the detector cannot be passed in. */
    static @Nullable ConflictDetector detector;

    @Override
    public String getDescription() {
        return "Samples accesses";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (iteration.getType() == IterationType.MEASUREMENT) {
            requireNonNull(detector).start();
        }
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        if (iteration.getType() == IterationType.MEASUREMENT) {
            requireNonNull(detector).stop();
        }
        return List.of();
    }
}
