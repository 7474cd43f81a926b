package dev.tare.core.internal.correction;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.stats.SampleCounts;

/**
 * What one iteration's score holds that is not the benchmark's work, per operation.
 *
 * @param windows the clock windows
 * @param pausedNs the time for which the timer was stopped; negative if a reported duration exceeds the raw cost
 * @param excessNs what else the harness may have added. It is not known well enough to take off, and only widens the
 *     interval downwards.
 * @param shortfallNs what the harness may have lost, which widens the interval upwards
 */
public record Deduction(double windows, double pausedNs, Calibration clock, double excessNs, double shortfallNs) {
    /** Keeps a cost above zero where no window gives it a resolution: with reported durations of zero, say. */
    private static final double LEAST_NS = 1e-6;

    /** A deduction with no doubt beyond that of the calibration. */
    public static Deduction of(double windows, double pausedNs, Calibration clock) {
        return new Deduction(windows, pausedNs, clock, 0, 0);
    }

    /** Whether there is nothing to take off. */
    public boolean isEmpty() {
        return windows == 0 && pausedNs == 0;
    }

    public double biasNs() {
        return windows * clock.windowNs();
    }

    /** The smallest cost that can be told from zero. No corrected cost is less. */
    public double resolutionNs() {
        return windows * clock.errorNs();
    }

    /**
     * The cost of the work alone: the raw cost less pauses and windows. The truth may be lower by the calibration's
     * error, and higher by that error and by the work that the clock reads hid.
     */
    public Cost apply(double rawNs) {
        double rest = rawNs - pausedNs - biasNs();
        double cost = Math.max(rest, Math.max(resolutionNs(), LEAST_NS));
        return new Cost(
                cost,
                Math.max(0, rest - resolutionNs() - excessNs),
                Math.max(cost, rest + resolutionNs()) + windows * clock.hiddenNs() + shortfallNs);
    }

    /** Corrects the samples of an iteration, which are in the unit of {@code scale}. */
    public SampleCounts apply(SampleCounts samples, Scale scale) {
        double meanNs = apply(scale.costNs(samples.mean())).ns();
        return samples.shiftedTo(scale.score(meanNs), scale.score(resolutionNs()));
    }
}
