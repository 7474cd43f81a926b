package dev.tare.core.internal.model;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.sharing.Sharing;
import dev.tare.core.internal.stats.Estimate;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What the profilers reported beside a score, decoded from the secondary results. A series that they did not report is
 * {@link Series#MISSING}, and such a number is NaN.
 *
 * @param cpus the processors that the fork could keep busy
 * @param activity what else the JVMs did during a mean measured iteration
 * @param timers for the whole benchmark under {@code ""}, and for each member of a group under its name
 * @param sampler what choosing the calls to sample may add to a sample, in ns/op
 * @param roundingNs the most that JMH's whole-nanosecond samples can have lost to rounding down
 * @param blocked the share of the threads' time for which they were blocked outside the timed code
 * @param starved the share for which they could have run, and had no processor
 * @param metrics the figures to show beside the score, by the names that reports use
 * @param counts those of the metrics that were counted, with the range of repeated counts
 * @param percentiles the secondary results that JMH derives from samples, by their labels
 */
public record ProfilerFigures(
        ClockSeries clock,
        double cpus,
        @Nullable JvmActivity activity,
        SortedMap<String, TimerSeries> timers,
        Series sampler,
        double roundingNs,
        Series blocked,
        Series starved,
        @Nullable ProcessStart start,
        @Nullable PrecisionPlan precision,
        @Nullable Sharing sharing,
        @Nullable CountedWork work,
        SortedMap<String, Series> metrics,
        Map<String, Estimate> counts,
        Map<CountFlaw, Double> countFlaws,
        Map<String, Percentile> percentiles) {

    /** The parts of each iteration's {@code Calibration}, in ns. */
    public record ClockSeries(Series read, Series step, Series window, Series error, Series hidden) {
        public List<Series> all() {
            return List.of(read, step, window, error, hidden);
        }
    }

    /**
     * The timer profiler's figures for one method or group.
     *
     * @param raw JMH's own series of a member
     * @param windows clock windows per operation
     * @param paused the ns/op for which the timer was stopped, or which a reported duration replaces
     * @param tail the ns/op of a sample-mode mean that come from lone slow samples
     * @param empty the most ns/op that an empty method would cost
     * @param corrected the corrected score that the profiler states
     * @param bareLoop whether the launches' loop held nothing of note but the calls
     * @param anchored the score by anchored windows that the profiler states
     * @param inLoop the score of a plain loop that the profiler states
     */
    public record TimerSeries(
            Series raw,
            int threads,
            Series windows,
            Series paused,
            Series tail,
            Series empty,
            Series corrected,
            @Nullable Unsupported unsupported,
            List<AnchoredLaunch> launches,
            boolean bareLoop,
            @Nullable Unanchored unanchored,
            Series anchored,
            Series inLoop) {}

    /**
     * What one launch measured, in ns/op. The first three are medians, and older files lack all but the first two.
     *
     * @param anchoredNs in anchored windows, less an empty one
     * @param plainNs in plain windows, less an empty one
     * @param loopNs in a loop without windows, with the fixtures
     * @param excessNs the mean in windows less their median, which holds rare events of the program and of the machine
     * @param recurringNs the part of that excess which most stretches of the launch have
     */
    public record AnchoredLaunch(double anchoredNs, double plainNs, double loopNs, double excessNs, double recurringNs)
            implements Serializable {
        public AnchoredLaunch times(double factor) {
            return new AnchoredLaunch(
                    factor * anchoredNs, factor * plainNs, factor * loopNs, factor * excessNs, factor * recurringNs);
        }
    }

    /** What starting a process costs, and how far the start of the real program may lie from that, in ns. */
    public record ProcessStart(Series cost, Series error) {}

    /**
     * How {@code --precision} ran the forks.
     *
     * @param target the precision that was asked for, as a fraction
     * @param unsettled the forks that were not steady
     * @param warmUpSeconds the longest warm-up
     * @param declaredWarmUpSeconds what the benchmark's annotation asks for
     */
    public record PrecisionPlan(
            double target, double unsettled, double warmUpSeconds, double declaredWarmUpSeconds, boolean hugePages) {}

    /** A percentile, from 0 to 100, of the member or metric named {@code owner}. */
    public record Percentile(String owner, double percent, Series series) {}

    /** The figures of one member, or of the whole benchmark for {@code ""}. */
    public TimerSeries timer(String member) {
        return requireNonNull(timers.get(member));
    }
}
