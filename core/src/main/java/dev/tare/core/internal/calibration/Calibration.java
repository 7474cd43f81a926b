package dev.tare.core.internal.calibration;

import java.io.Serializable;

/**
 * What {@link System#nanoTime()} cost at one moment. A <em>window</em> is the time between two reads.
 *
 * @param readNs the cost of one read
 * @param stepNs the amount by which the clock advances at a time
 * @param windowNs the mean reading of a window with nothing in it
 * @param errorNs how far the window around a benchmark may lie from {@code windowNs}, either way
 * @param hiddenNs the most work that the processor can finish during the reads, where the window does not show it
 */
public record Calibration(double readNs, double stepNs, double windowNs, double errorNs, double hiddenNs)
        implements Serializable {

    /** The calibration that stands for all of the given ones. */
    public static Calibration mean(Calibration... parts) {
        double read = 0;
        double step = 0;
        double window = 0;
        double error = 0;
        double hidden = 0;
        for (Calibration part : parts) {
            read += part.readNs;
            step += part.stepNs;
            window += part.windowNs;
            error += part.errorNs;
            hidden += part.hiddenNs;
        }
        int n = parts.length;
        return new Calibration(read / n, step / n, window / n, error / n, hidden / n);
    }
}
