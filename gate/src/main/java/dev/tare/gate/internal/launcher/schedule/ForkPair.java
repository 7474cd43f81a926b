package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Result;
import dev.tare.gate.internal.pacing.SteadyState;
import dev.tare.gate.internal.pacing.Trace;
import dev.tare.gate.internal.pacing.Turn;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Difference;
import dev.tare.reporter.internal.compare.MeasuredPair;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Two forks that took turns.
 *
 * @param compared what the verdict is about: the time, or a metric
 * @param caveats what limits the comparison of the two
 * @param extended whether they were measured for long enough to show rare and slowly growing costs
 * @param elapsedNs what the pair took from launch to end
 */
public record ForkPair(
        Fork base,
        Fork next,
        Observation compared,
        Observation allocation,
        List<Finding> caveats,
        boolean extended,
        boolean pinned,
        double elapsedNs) {

    /**
     * How one fork was measured.
     *
     * @param drift the logarithm of the change in its cost during the measurement
     */
    public record Fork(double warmUpNs, double measuredNs, double operations, boolean steady, double drift) {
        static Fork of(Trace trace) {
            return new Fork(
                    trace.warmUpNs(),
                    Turn.activity(trace.measured()).wallNs(),
                    trace.measured().stream().mapToDouble(Turn::operations).sum(),
                    trace.steady(),
                    SteadyState.drift(trace));
        }

        MeasuredPair.Side side(double mean, double allocated) {
            return new MeasuredPair.Side(mean, allocated, warmUpNs / 1e9, measuredNs / 1e9, operations, steady);
        }
    }

    /** One fork's turns, and its iterations as JMH reported them. */
    public record Recorded(Trace trace, Result result) {}

    /** Empty if a side lacks the metric. */
    public static Optional<ForkPair> of(
            Recorded base, Recorded next, @Nullable String metric, boolean extended, boolean pinned, double elapsedNs) {
        // The mean of a ratio that is still moving says less about a long-running program than its end does.
        boolean moving = extended && metric == null && SteadyState.diverge(base.trace, next.trace);
        Trace before = moving ? base.trace.lastThird() : base.trace;
        Trace after = moving ? next.trace.lastThird() : next.trace;
        Observation allocation =
                Observation.ofAllocation(before, after, next.result.id().threads());
        List<Finding> caveats = new ArrayList<>(moving ? List.of(Caveats.UNSTEADY_PAIRS) : List.of());
        Optional<Observation> compared;
        if (metric == null) {
            Difference whole = Difference.sideBySide(base.result, next.result);
            // Anchored windows give a figure only where the turns have none, and so never overrule them.
            Optional<Observation> anchored = Observation.ofAnchored(base.result, next.result)
                    .filter(any -> whole.caveats().stream().anyMatch(Caveats::isUnresolved));
            compared = anchored.or(() -> Optional.of(Observation.ofTime(before, after, next.result, whole)));
            caveats.addAll(anchored.isPresent() ? List.of() : whole.caveats());
        } else {
            compared = Observation.ofMetric(base.result, next.result, metric)
                    .filter(found -> !isAllocation(metric) || metric.equals(Metric.ALLOCATION))
                    .or(() -> Optional.of(allocation)
                            .filter(bytes -> isAllocation(metric) && !Double.isNaN(bytes.log())));
            compared.filter(found -> !Double.isFinite(found.log())).ifPresent(found -> caveats.add(Caveats.UNRESOLVED));
        }
        return compared.map(found ->
                new ForkPair(Fork.of(before), Fork.of(after), found, allocation, caveats, extended, pinned, elapsedNs));
    }

    /** Whether this is one of the names that allocation per operation goes by. */
    static boolean isAllocation(String metric) {
        return List.of(Measure.ALLOCATED, Metric.ALLOCATION, "gc.alloc.rate.norm")
                .contains(metric);
    }

    boolean isSteady() {
        return base.steady && next.steady;
    }

    MeasuredPair evidence(boolean used) {
        return new MeasuredPair(
                base.side(compared.base(), allocation.base()),
                next.side(compared.next(), allocation.next()),
                used,
                pinned);
    }
}
