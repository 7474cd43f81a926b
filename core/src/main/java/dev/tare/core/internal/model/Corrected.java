package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A score with the harness's clock reads taken off.
 *
 * @param estimate the score, in the raw score's unit, with an interval for sampling and calibration together
 * @param calibration the same score with the interval that calibration alone leaves
 * @param belowResolution whether the cost cannot be told from zero, so that only the interval's dear end means anything
 * @param windows the clock windows per operation
 * @param biasNs what those windows cost per operation
 * @param pausedNs the time per operation for which the timer was stopped
 * @param iterations the corrected score of each iteration
 * @param percentiles in sample mode, the corrected value at each percentage
 */
public record Corrected(
        Estimate estimate,
        Estimate calibration,
        boolean belowResolution,
        double windows,
        double biasNs,
        double pausedNs,
        Iterations iterations,
        SortedMap<Double, Double> percentiles) {

    public Corrected {
        percentiles = Collections.unmodifiableSortedMap(new TreeMap<>(percentiles));
    }

    /** A corrected score that a file states without the data behind it. */
    public static Corrected stated(Estimate estimate, boolean belowResolution) {
        return new Corrected(
                estimate,
                estimate,
                belowResolution,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                Iterations.NONE,
                new TreeMap<>());
    }

    /** The score at the dear end of the interval: the least throughput, or the most time, that is plausible. */
    public double limit(Scale scale) {
        Estimate known = estimate.hasInterval() ? estimate : calibration;
        return scale.throughput() ? known.low() : known.high();
    }
}
