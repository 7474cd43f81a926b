package dev.tare.core.internal.wire;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.model.Unsupported;
import dev.tare.core.internal.stats.SampleCounts;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a fork measures about one iteration beside JMH's score. A number that does not apply is NaN.
 *
 * @param cpus the processors that the fork could keep busy
 * @param members the benchmark as a whole under the name {@code ""}, and each method of a group under its own
 * @param samplerNs what choosing the calls to sample, or fetching an input, may add to an operation
 * @param roundingNs the most that JMH's whole-nanosecond samples can have lost to rounding down
 */
public record IterationFigures(
        Calibration clock,
        double cpus,
        JvmActivity activity,
        List<Member> members,
        double samplerNs,
        double roundingNs,
        Idleness idleness)
        implements Serializable {
    /** The figures of an iteration about which only the clock is known. */
    public static IterationFigures ofClock(Calibration clock, double cpus, JvmActivity activity) {
        return new IterationFigures(clock, cpus, activity, List.of(), Double.NaN, Double.NaN, Idleness.UNKNOWN);
    }

    /**
     * The threads that ran one method, or all of them.
     *
     * @param unsupported why there is no timing, if the reason is this member's
     */
    public record Member(
            String name,
            int threads,
            @Nullable Timing timing,
            @Nullable Unsupported unsupported,
            List<Reading> metrics) implements Serializable {}

    /**
     * What is taken off a member's score. Times are per operation.
     *
     * @param corrected the score without windows and pauses, in the benchmark's unit
     * @param samples the corrected samples, in sample mode
     * @param emptyNs the most that an empty method would cost
     * @param tailNs the part of a sample-mode mean that comes from lone slow samples
     */
    public record Timing(
            double corrected,
            @Nullable SampleCounts samples,
            double windows,
            double biasNs,
            double pausedNs,
            double emptyNs,
            double tailNs)
            implements Serializable {}

    /**
     * A metric that the benchmark reported through its timer.
     *
     * @param greatest whether iterations combine to their maximum, and not to their mean
     */
    public record Reading(String name, double value, String unit, boolean greatest) implements Serializable {}

    /** The shares of the threads' time for which they were blocked outside the timed code, and ready but not run. */
    public record Idleness(double blocked, double starved) implements Serializable {
        public static final Idleness UNKNOWN = new Idleness(Double.NaN, Double.NaN);
    }
}
