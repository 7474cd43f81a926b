package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.gate.internal.pacing.Trace;
import dev.tare.gate.internal.pacing.Turn;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Difference;
import dev.tare.reporter.internal.compare.MetricComparison;
import dev.tare.reporter.internal.compare.StatedIntervals;
import dev.tare.reporter.internal.compare.SystematicError;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One quantity on both sides of one pair of forks.
 *
 * @param log the logarithm of the new cost over the base cost
 */
public record Observation(String unit, double base, double next, double log, SystematicError error) {
    /** The most that JMH itself allocates on a benchmark thread in an iteration. */
    private static final double HARNESS_BYTES = 2_048;

    /** Total time over total operations, in the unit of the new side. */
    static Observation ofTime(Trace base, Trace next, Result result, Difference whole) {
        ToDoubleFunction<Turn> cost = whole.corrected() ? Turn::costNs : Turn::rawNs;
        double baseNs = Turn.perOperation(base.measured(), cost);
        double nextNs = Turn.perOperation(next.measured(), cost);
        Scale scale = result.measurement().scale();
        double log = whole.caveats().contains(Caveats.BOUNDED) ? whole.forks().log() : Math.log(nextNs / baseNs);
        return new Observation(
                result.unit(),
                scale.score(Math.max(0, baseNs)),
                scale.score(Math.max(0, nextNs)),
                log,
                whole.forks().error());
    }

    /** The time by anchored windows, if both forks were followed by a launch that gave one. */
    static Optional<Observation> ofAnchored(Result base, Result next) {
        Difference difference = Difference.of(base, next, 0, true);
        if (!difference.anchored() || difference.caveats().contains(Caveats.UNRESOLVED)) {
            return Optional.empty();
        }
        double baseNs = base.measurement().scale().costNs(base.score().best().score());
        return Optional.of(new Observation(
                next.unit(),
                next.measurement().scale().score(baseNs),
                next.score().best().score(),
                difference.forks().log(),
                difference.forks().error()));
    }

    /** Bytes per operation. What may all be JMH's own counts as none, and less than one byte as one in the ratio. */
    static Observation ofAllocation(Trace base, Trace next, int threads) {
        double before = bytes(base, threads);
        double after = bytes(next, threads);
        double log = logOfBytes(before, after);
        double without = logOfBytes(before - harnessBytes(base, threads), after - harnessBytes(next, threads));
        return new Observation("B/op", before, after, log, SystematicError.NONE.allowing(log - without));
    }

    /** Empty unless both sides have the metric, in the same unit. */
    static Optional<Observation> ofMetric(Result base, Result next, String metric) {
        return MetricComparison.find(base, next, metric)
                .flatMap(before -> MetricComparison.find(next, base, metric)
                        .filter(after -> after.unit().equals(before.unit()))
                        .map(after -> new Observation(
                                after.unit(),
                                before.estimate().score(),
                                after.estimate().score(),
                                Math.log(new StatedIntervals(before, after)
                                        .ratio(Confidence.DEFAULT)
                                        .score()),
                                SystematicError.NONE)));
    }

    /** The geometric mean, so that the ratio of the two sides' is the row's ratio. Zeros have only a plain mean. */
    static double centre(List<Observation> seen, ToDoubleFunction<Observation> side) {
        double[] values = seen.stream().mapToDouble(side).toArray();
        return StatUtils.min(values) > 0 ? StatUtils.geometricMean(values) : StatUtils.mean(values);
    }

    private static double bytes(Trace fork, int threads) {
        double bytes = Turn.perOperation(fork.withoutTrialFixtures(), Turn::bytesPerOperation);
        return bytes <= harnessBytes(fork, threads) ? 0 : bytes;
    }

    private static double harnessBytes(Trace fork, int threads) {
        return Turn.perOperation(fork.withoutTrialFixtures(), turn -> threads * HARNESS_BYTES / turn.operations());
    }

    public static double logOfBytes(double before, double after) {
        return Math.log(Math.max(1, after) / Math.max(1, before));
    }
}
