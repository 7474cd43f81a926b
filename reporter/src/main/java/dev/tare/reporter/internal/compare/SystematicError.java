package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.stats.Estimate;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a ratio may be off by however many forks are run.
 *
 * @param downwards how much lower the logarithm of the ratio may be
 * @param upwards how much higher
 * @param leastGain the least factor by which its distance from 1 may change. Where both sides subtract the same
 *     calibration, an error e cancels in their difference, and scales the ratio's distance from 1 by base / (base + e).
 * @param mostGain the greatest such factor
 */
public record SystematicError(double downwards, double upwards, double leastGain, double mostGain) {
    public static final SystematicError NONE = new SystematicError(0, 0, 1, 1);

    public static SystematicError mean(List<SystematicError> errors) {
        ToDoubleFunction<ToDoubleFunction<SystematicError>> mean =
                part -> errors.stream().mapToDouble(part).average().orElseThrow();
        return new SystematicError(
                mean.applyAsDouble(SystematicError::downwards),
                mean.applyAsDouble(SystematicError::upwards),
                mean.applyAsDouble(SystematicError::leastGain),
                mean.applyAsDouble(SystematicError::mostGain));
    }

    /** The same error with a logarithm that may or may not belong to the ratio. */
    public SystematicError allowing(double log) {
        return new SystematicError(downwards + Math.max(0, log), upwards + Math.max(0, -log), leastGain, mostGain);
    }

    /** The ratio for a logarithm whose sampling error is {@code margin} either way. */
    public Estimate ratio(double log, double margin) {
        double low = Math.exp(log - margin);
        double high = Math.exp(log + margin);
        return new Estimate(
                Math.exp(log),
                Math.max(0, scaled(low, low > 1 ? leastGain : mostGain)) * Math.exp(-downwards),
                scaled(high, high > 1 ? mostGain : leastGain) * Math.exp(upwards));
    }

    private static double scaled(double ratio, double gain) {
        return gain == 1 || ratio == 1 ? ratio : 1 + (ratio - 1) * gain;
    }
}
