package dev.tare.core.internal.model;

import java.io.Serializable;

/**
 * What a JVM did besides running the benchmark, over some stretch of time. A figure that the system does not give is
 * NaN.
 *
 * @param compilingNs the time for which its optimising compiler's threads ran or were ready to run, summed over the
 *     threads
 * @param faults its minor page faults
 * @param growthBytes how far its memory rose above its earlier peak
 * @param kernelNs its processor time in the kernel
 * @param live whether a compilation shows while it is under way, and not only once it has ended
 */
public record JvmActivity(
        double wallNs, double compilingNs, double faults, double growthBytes, double kernelNs, boolean live)
        implements Serializable {
    public static final JvmActivity NONE = new JvmActivity(0, 0, 0, 0, 0);

    /** The first touch of memory under a hypervisor that has yet to back it. On bare metal it costs a tenth of this. */
    private static final double MOST_NS_PER_NEW_BYTE = 2.5;

    /** Figures that are live if they come from the kernel. */
    public JvmActivity(double wallNs, double compilingNs, double faults, double growthBytes, double kernelNs) {
        this(wallNs, compilingNs, faults, growthBytes, kernelNs, !Double.isNaN(faults));
    }

    public JvmActivity plus(JvmActivity other) {
        return new JvmActivity(
                wallNs + other.wallNs,
                compilingNs + other.compilingNs,
                faults + other.faults,
                growthBytes + other.growthBytes,
                kernelNs + other.kernelNs,
                live && other.live);
    }

    /** The compiler threads' time as a share of the wall time. Several threads can take it above 1. */
    public double compilingShare() {
        return compilingNs / wallNs;
    }

    /**
     * The share of the time that went into touching memory for the first time: the kernel's time, as far as new memory
     * can account for it. Faults that do not raise the peak, as when each operation maps a file, are the program's
     * steady cost and do not count.
     */
    public double pagingShare() {
        double mostNs = MOST_NS_PER_NEW_BYTE * growthBytes;
        return (Double.isNaN(kernelNs) ? mostNs : Math.min(mostNs, kernelNs)) / wallNs;
    }

    /** Whether the figures come from the kernel. */
    public boolean isFromKernel() {
        return !Double.isNaN(faults);
    }
}
