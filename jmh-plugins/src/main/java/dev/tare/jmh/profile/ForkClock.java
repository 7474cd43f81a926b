package dev.tare.jmh.profile;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.calibration.Calibrator;
import dev.tare.core.internal.calibration.ClockStep;
import dev.tare.core.internal.host.CpuAllowance;
import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.model.Labels;
import dev.tare.jmh.internal.pace.ActivityMonitor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The calibration of this JVM's clock, shared by the profilers so that each gap between iterations is measured once.
 * JMH calls profilers from one thread.
 */
final class ForkClock {
    static final ForkClock SHARED = new ForkClock();
    static final int DEFAULT_MILLIS = 8;

    /** A calibration serves for this many times its length, so that short iterations do not each pay for one. */
    private static final int SHELF_LIFE = 18;

    private long budgetNs = TimeUnit.MILLISECONDS.toNanos(DEFAULT_MILLIS);
    private Calibrator[] calibrators = {};
    private double cpus;
    private double stepNs;
    private @Nullable Calibration latest;
    private long latestAt;

    private ForkClock() {}

    void setBudget(int millis) {
        budgetNs = TimeUnit.MILLISECONDS.toNanos(millis);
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
        if (latest == null || System.nanoTime() - latestAt > SHELF_LIFE * budgetNs) {
            latest = measure();
            latestAt = System.nanoTime();
        }
        return latest;
    }

    /** The secondary results that describe a calibration, and what else the JVM did in the iteration. */
    List<Figure> results(Calibration clock) {
        JvmActivity activity = ActivityMonitor.SHARED.close();
        List<Figure> figures = new ArrayList<>(List.of(
                Figure.mean(Labels.READ, clock.readNs(), "ns"),
                Figure.mean(Labels.STEP, clock.stepNs(), "ns"),
                Figure.mean(Labels.WINDOW, clock.windowNs(), "ns"),
                Figure.mean(Labels.ERROR, clock.errorNs(), "ns"),
                Figure.mean(Labels.HIDDEN, clock.hiddenNs(), "ns"),
                Figure.mean(Labels.CPUS, cpus, "cpus"),
                Figure.mean(Labels.WALL, activity.wallNs() / 1e6, "ms"),
                Figure.mean(Labels.COMPILING, activity.compilingNs() / 1e6, "ms")));
        if (activity.isFromKernel()) {
            figures.add(Figure.mean(Labels.FAULTS, activity.faults(), "faults"));
            figures.add(Figure.mean(Labels.GROWTH, activity.growthBytes() / 1e6, "MB"));
            figures.add(Figure.mean(Labels.KERNEL, activity.kernelNs() / 1e6, "ms"));
        }
        return figures;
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
