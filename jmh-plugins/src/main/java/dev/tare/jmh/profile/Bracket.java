package dev.tare.jmh.profile;

import dev.tare.core.internal.calibration.Calibration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.IterationType;

/** Calibrates on either side of a measured iteration, so that the calibration follows the machine's drift. */
final class Bracket {
    private @Nullable Calibration before;

    void open(BenchmarkParams benchmark, IterationParams iteration) {
        ForkClock.SHARED.prepare(benchmark);
        before = iteration.getType() == IterationType.MEASUREMENT ? ForkClock.SHARED.now() : null;
    }

    /** The mean of both sides; empty for a warm-up iteration, and for one in which a thread failed. */
    Optional<Calibration> close(IterationResult result) {
        if (before == null
                || result.getRawPrimaryResults().size()
                        < result.getBenchmarkParams().getThreads()) {
            return Optional.empty();
        }
        return Optional.of(Calibration.mean(before, ForkClock.SHARED.now()));
    }
}
