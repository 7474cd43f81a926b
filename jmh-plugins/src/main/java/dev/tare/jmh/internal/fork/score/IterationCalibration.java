package dev.tare.jmh.internal.fork.score;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.wire.IterationFigures;
import dev.tare.jmh.internal.fork.ActivityMonitor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;

/** Calibrates on either side of an iteration, so that the calibration follows the machine's drift. */
public final class IterationCalibration {
    private @Nullable Calibration before;
    private boolean deferred;

    public void open(BenchmarkParams benchmark) {
        // Calibrating loads and links much of the JDK, which a first single shot is meant to pay for itself.
        deferred = before == null && !deferred && benchmark.getMode() == Mode.SingleShotTime;
        if (deferred) {
            return;
        }
        ForkClock.SHARED.prepare(benchmark);
        // Warm-up iterations are calibrated too, which keeps the rhythm even and gives the JIT time for the loops.
        before = ForkClock.SHARED.now();
        ActivityMonitor.SHARED.open();
    }

    /** The figures of the clock, as the mean of both sides; empty for an iteration in which a thread failed. */
    public Optional<IterationFigures> close(IterationResult result) {
        ActivityMonitor.SHARED.close();
        if (deferred) {
            open(result.getBenchmarkParams());
            ActivityMonitor.SHARED.close();
        }
        if (before == null
                || result.getRawPrimaryResults().size()
                        < result.getBenchmarkParams().getThreads()) {
            return Optional.empty();
        }
        return Optional.of(ForkClock.SHARED.figures(Calibration.mean(before, ForkClock.SHARED.now())));
    }
}
