package dev.tare.core.internal.calibration;

/** The timings of one thread's calibration, and the arithmetic that turns them into a {@link Calibration}. */
final class LoopTimings {
    static final int CAPACITY = 256;

    /** The same two reads cost a few percent more or less in another loop, as the JIT places the code around them. */
    private static final double SHAPE_ERROR = 0.05;

    private final double[] reads = new double[CAPACITY];
    private final double[] emptyWindows = new double[CAPACITY];
    private final double[] chains = new double[CAPACITY];
    private final double[] chainWindows = new double[CAPACITY];
    private final double[] atomics = new double[CAPACITY];
    private final double[] atomicWindows = new double[CAPACITY];
    private int count;

    void clear() {
        count = 0;
    }

    int count() {
        return count;
    }

    /** One timing of each loop, all taken within microseconds, so that drift moves them alike. */
    void add(double read, double emptyWindow, double chain, double chainWindow, double atomic, double atomicWindow) {
        reads[count] = read;
        emptyWindows[count] = emptyWindow;
        chains[count] = chain;
        chainWindows[count] = chainWindow;
        atomics[count] = atomic;
        atomicWindows[count] = atomicWindow;
        count++;
    }

    /**
     * Takes the empty window off two kinds of work whose true cost is known from their plain loops. The dependent
     * chain comes out too cheap, which gives the hidden work. The atomic increment cannot overlap a read, so what is
     * left of it is the error of the subtraction itself.
     */
    Calibration calibration(double stepNs) {
        RobustMean window = RobustMean.of(emptyWindows, count);
        double hidden = mean(chains) - (mean(chainWindows) - window.value());
        double residue = mean(atomicWindows) - window.value() - mean(atomics);
        double error = Math.max(Math.abs(residue), SHAPE_ERROR * window.value()) + 2 * window.standardError();
        return new Calibration(mean(reads), stepNs, window.value(), error, Math.max(0, hidden));
    }

    private double mean(double[] timings) {
        return RobustMean.of(timings, count).value();
    }
}
