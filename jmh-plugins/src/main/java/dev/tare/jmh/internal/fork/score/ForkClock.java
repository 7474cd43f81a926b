package dev.tare.jmh.internal.fork.score;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.calibration.Calibrator;
import dev.tare.core.internal.calibration.ClockStep;
import dev.tare.core.internal.system.CpuAllowance;
import dev.tare.core.internal.wire.IterationFigures;
import dev.tare.jmh.internal.fork.ActivityMonitor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The calibration of this JVM's clock, shared by the profilers so that each gap between iterations is measured once.
 * JMH calls profilers from one thread.
 */
public final class ForkClock {
    public static final ForkClock SHARED = new ForkClock();
    public static final int DEFAULT_MILLIS = 8;

    /** A calibration serves for this many times its length, so that short iterations do not each pay for one. */
    private static final int REUSE_FACTOR = 18;

    private long budgetNs = TimeUnit.MILLISECONDS.toNanos(DEFAULT_MILLIS);
    private Calibrator[] calibrators = {};
    private double cpus;
    private double stepNs;
    private @Nullable Calibration latest;
    private long latestAt;
    private boolean held;
    private boolean needed = true;

    private ForkClock() {}

    public void setBudget(int millis) {
        budgetNs = TimeUnit.MILLISECONDS.toNanos(millis);
    }

    /** While it is held, the latest calibration serves however old it is. */
    public void hold(boolean held) {
        this.held = held;
    }

    /** While no figure depends on it, the latest calibration serves too, which leaves more time for measuring. */
    void setNeeded(boolean needed) {
        this.needed = needed;
    }

    /**
     * Does the work that is needed only once: compiling, and reading files. Called before the first iteration, it is
     * over before the benchmark has any state to disturb, or a security manager to object.
     */
    void prepare(BenchmarkParams benchmark) {
        if (calibrators.length == 0) {
            cpus = CpuAllowance.cpus();
            stepNs = ClockStep.of(System::nanoTime);
            new Calibrator(stepNs).warmUp();
        }
        // No more threads than processors can read the clock at once.
        int threads = Math.min(benchmark.getThreads(), Runtime.getRuntime().availableProcessors());
        if (threads != calibrators.length) {
            calibrators = new Calibrator[threads];
            for (int i = 0; i < threads; i++) {
                calibrators[i] = new Calibrator(stepNs);
            }
            latest = null;
        }
    }

    /** The calibration as of now, which is measured anew unless the last one is still fresh. */
    Calibration now() {
        if (latest == null || (needed && !held && System.nanoTime() - latestAt > REUSE_FACTOR * budgetNs)) {
            latest = measure();
            latestAt = System.nanoTime();
        }
        return latest;
    }

    /** The figures of an iteration that has this calibration, with what else the JVM did in it. */
    IterationFigures figures(Calibration clock) {
        return IterationFigures.ofClock(clock, cpus, ActivityMonitor.SHARED.close());
    }

    private Calibration measure() {
        Calibration[] results = new Calibration[calibrators.length];
        Thread[] helpers = new Thread[calibrators.length - 1];
        for (int i = 0; i < helpers.length; i++) {
            int slot = i + 1;
            helpers[i] = new Thread(() -> results[slot] = calibrators[slot].measure(budgetNs), "tare-calibration");
            helpers[i].start();
        }
        results[0] = calibrators[0].measure(budgetNs);
        try {
            for (Thread helper : helpers) {
                helper.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return results[0];
        }
        return Calibration.mean(results);
    }
}
