package dev.tare.core.internal.compare;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.pacing.Trace;
import dev.tare.core.internal.pacing.Turn;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Two forks that took turns.
 *
 * @param compared what the verdict is about: the time, or a metric
 * @param late the time in the last third of the turns
 * @param anchored the time by anchored windows, if both sides have it
 * @param caveats what limits the comparison of the two
 * @param extended whether they were measured for long enough to show rare and slowly growing costs
 * @param elapsedNs what the pair took from launch to end
 */
public record ForkPair(
        Trace base,
        Trace next,
        Observation compared,
        Observation late,
        @Nullable Observation anchored,
        Observation allocation,
        List<Finding> caveats,
        boolean extended,
        boolean pinned,
        double elapsedNs) {

    /** One fork: its turns, and its iterations as JMH reported them. */
    public record Fork(Trace trace, Result result) {}

    /** Empty if a side lacks the metric. */
    public static Optional<ForkPair> of(
            Fork base, Fork next, @Nullable String metric, boolean extended, boolean pinned, double elapsedNs) {
        Difference whole = Difference.sideBySide(base.result, next.result);
        Observation allocation = Observation.ofAllocation(
                base.trace, next.trace, next.result.id().threads());
        Optional<Observation> compared = metric == null
                ? Optional.of(Observation.ofTime(base.trace, next.trace, next.result, whole))
                : Observation.ofMetric(base.result, next.result, metric)
                        .filter(found -> !isAllocation(metric) || metric.equals(Metric.ALLOCATION))
                        .or(() -> Optional.of(allocation)
                                .filter(bytes -> isAllocation(metric) && !Double.isNaN(bytes.log())));
        return compared.map(observation -> new ForkPair(
                base.trace,
                next.trace,
                observation,
                Observation.ofTime(base.trace.lastThird(), next.trace.lastThird(), next.result, whole),
                metric == null
                        ? Observation.ofAnchored(base.result, next.result).orElse(null)
                        : null,
                allocation,
                metric == null
                        ? whole.caveats()
                        : Double.isFinite(observation.log()) ? List.of() : List.of(Caveats.UNRESOLVED),
                extended,
                pinned,
                elapsedNs));
    }

    /** Whether this is one of the names that allocation per operation goes by. */
    static boolean isAllocation(String metric) {
        return List.of(Measure.ALLOCATED, Metric.ALLOCATION, "gc.alloc.rate.norm")
                .contains(metric);
    }

    /** The same pair with the time by anchored windows as what is compared. */
    ForkPair byAnchor() {
        return anchored == null
                ? this
                : new ForkPair(
                        base, next, anchored, late, anchored, allocation, List.of(), extended, pinned, elapsedNs);
    }

    /** The same pair with the time in the last third of its turns as what is compared. */
    ForkPair byLastThird() {
        return new ForkPair(
                base.lastThird(),
                next.lastThird(),
                late,
                late,
                anchored,
                allocation,
                caveats,
                extended,
                pinned,
                elapsedNs);
    }

    boolean isSteady() {
        return base.steady() && next.steady();
    }

    MeasuredPair evidence(boolean used) {
        return new MeasuredPair(
                side(base, compared.base(), allocation.base()),
                side(next, compared.next(), allocation.next()),
                used,
                pinned);
    }

    private static MeasuredPair.Side side(Trace fork, double mean, double allocated) {
        return new MeasuredPair.Side(
                mean,
                allocated,
                fork.warmUpNs() / 1e9,
                Turn.activity(fork.measured()).wallNs() / 1e9,
                fork.measured().stream().mapToDouble(Turn::operations).sum(),
                fork.steady());
    }
}
