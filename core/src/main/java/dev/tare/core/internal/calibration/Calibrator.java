package dev.tare.core.internal.calibration;

/** Calibrates the clock on the calling thread. Use one instance per thread. */
public final class Calibrator {
    private static final int PASSES = 256;
    private static final int FEWEST_ROUNDS = 16;

    /** More calls than HotSpot needs, through both of its tiers, to queue a method for the optimising compiler. */
    private static final int WARM_UP_CALLS = 6_000;

    private static final long COMPILER_GRACE_NS = 15_000_000;

    private final LoopTimings rounds = new LoopTimings();
    private final double stepNs;

    /** Makes a calibrator for a clock whose step is known. */
    public Calibrator(double stepNs) {
        this.stepNs = stepNs;
    }

    /** Has the JIT compile the timed loops. Once per JVM is enough. */
    public void warmUp() {
        ClockLoops loops = new ClockLoops(3);
        for (int call = 0; call < WARM_UP_CALLS; call++) {
            rounds.clear();
            round(loops);
        }
        measure(COMPILER_GRACE_NS);
    }

    /** Measures for about {@code budgetNs}. */
    public Calibration measure(long budgetNs) {
        // Allocated by the measuring thread, so that it shares no cache line with another thread's.
        ClockLoops loops = new ClockLoops(PASSES * (1 + budgetNs / 15_000_000));
        rounds.clear();
        long start = System.nanoTime();
        do {
            round(loops);
        } while (rounds.count() < LoopTimings.CAPACITY
                && (rounds.count() < FEWEST_ROUNDS || System.nanoTime() - start < budgetNs));
        return rounds.calibration(stepNs);
    }

    private void round(ClockLoops loops) {
        rounds.add(
                loops.reads(),
                loops.emptyWindows(),
                loops.chains(),
                loops.chainWindows(),
                loops.atomics(),
                loops.atomicWindows());
    }
}
