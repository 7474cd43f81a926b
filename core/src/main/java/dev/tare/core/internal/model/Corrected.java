package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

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
 * @param remeasured what else is known of a score that comes from launches of its own. The {@code iterations} are
 *     then one value for each JVM.
 */
public record Corrected(
        Estimate estimate,
        Estimate calibration,
        boolean belowResolution,
        double windows,
        double biasNs,
        double pausedNs,
        Iterations iterations,
        SortedMap<Double, Double> percentiles,
        Method method,
        @Nullable Remeasured remeasured) {

    /**
     * What the launches after the forks give beside the score.
     *
     * @param subtracted the score that subtracting empty windows gives
     * @param amortisedNs the part of the cost that a typical call does not have, such as collections or occasional work
     * @param inLoop the score of a plain loop without the fixtures, if that can be told
     */
    public record Remeasured(
            Corrected subtracted,
            double amortisedNs,
            @Nullable Estimate inLoop) {}

    /** How a score was corrected. */
    public enum Method {
        /** There was nothing to take off, or the file does not say. */
        NONE,
        /** Empty windows and pauses were taken off JMH's score. */
        SUBTRACTED,
        /** The call was timed again, in windows that hold its work back. */
        ANCHORED,
        /** A sampled call that no window can hold back was timed again in a plain loop. */
        LOOPED;

        /** The name in reports; empty for none. */
        public String label() {
            return this == NONE ? "" : name().toLowerCase(Locale.ROOT);
        }
    }

    public Corrected {
        percentiles = Collections.unmodifiableSortedMap(new TreeMap<>(percentiles));
    }

    /** A corrected score that a file states without the data behind it. */
    public static Corrected stated(Estimate estimate, boolean belowResolution, Iterations iterations) {
        return new Corrected(
                estimate,
                estimate,
                belowResolution,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                iterations,
                new TreeMap<>(),
                Method.NONE,
                null);
    }

    /** Whether the score is taken from a file as it stands. */
    public boolean isStated() {
        return Double.isNaN(windows);
    }

    /** The score at the dear end of the interval: the least throughput, or the most time, that is plausible. */
    public double limit(Scale scale) {
        Estimate known = estimate.hasInterval() ? estimate : calibration;
        return scale.throughput() ? known.low() : known.high();
    }

    /** Whether the score comes from launches after the forks. */
    public boolean isRemeasured() {
        return remeasured != null;
    }

    /** The score by subtraction, which every corrected result has. */
    public Corrected bySubtraction() {
        return remeasured == null ? this : remeasured.subtracted();
    }

    public Optional<Estimate> inLoop() {
        return Optional.ofNullable(remeasured).map(Remeasured::inLoop);
    }
}
