package dev.tare.core.internal.compare;

import dev.tare.core.internal.pacing.Trace;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Trend;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Finds a cost that keeps moving while warm forks are measured, so that no mean describes it. */
final class CostDrift {
    private static final int BLOCKS = 10;
    private static final double SIGNIFICANCE = 0.01;

    /** The machine moves one side's cost by itself far more than it moves the ratio. */
    private static final double LEAST_OF_ONE_SIDE = 0.05;

    private static final double LEAST_OF_RATIO = 0.02;

    private CostDrift() {}

    /**
     * The change from the start of a measurement to its end, as a logarithm, if it is clear and at least {@code least}.
     * It is clear if the launches agree on it, or if the ratio climbs throughout most extended pairs.
     */
    static OptionalDouble in(List<ForkPair> all, double least) {
        List<ForkPair> pairs = longEnough(all);
        double ofRatio = Math.max(least, LEAST_OF_RATIO);
        double ofSide = Math.max(least, LEAST_OF_ONE_SIDE);
        return Stream.of(
                        withinExtended(pairs, ofRatio),
                        acrossLaunches(pairs, CostDrift::logRatios, ofRatio),
                        acrossLaunches(pairs, pair -> logCosts(pair.next()), ofSide),
                        acrossLaunches(pairs, pair -> logCosts(pair.base()), ofSide))
                .flatMapToDouble(OptionalDouble::stream)
                .findFirst();
    }

    /** Whether the new side keeps falling behind the base throughout most extended pairs. */
    static boolean ratioClimbs(List<ForkPair> pairs) {
        return withinExtended(longEnough(pairs), LEAST_OF_RATIO).isPresent();
    }

    private static OptionalDouble withinExtended(List<ForkPair> pairs, double least) {
        List<ForkPair> extended = pairs.stream().filter(ForkPair::extended).toList();
        double[] rises = extended.stream()
                .map(pair -> trend(logRatios(pair)))
                .filter(trend -> trend.change() >= least && trend.p() < SIGNIFICANCE)
                .mapToDouble(Trend::change)
                .toArray();
        return 2 * rises.length > extended.size() ? OptionalDouble.of(StatUtils.mean(rises)) : OptionalDouble.empty();
    }

    private static OptionalDouble acrossLaunches(
            List<ForkPair> pairs, Function<ForkPair, double[]> logs, double least) {
        double[] changes = pairs.stream()
                .map(logs)
                .mapToDouble(each -> trend(each).change())
                .toArray();
        double mean = StatUtils.mean(changes);
        return Math.abs(mean) >= Math.max(least, new Confidence(1 - SIGNIFICANCE).margin(changes))
                ? OptionalDouble.of(mean)
                : OptionalDouble.empty();
    }

    private static Trend trend(double[] logs) {
        return Trend.of(Iterations.of(logs)).orElseThrow();
    }

    private static double[] logRatios(ForkPair pair) {
        return MathArrays.ebeSubtract(logCosts(pair.next()), logCosts(pair.base()));
    }

    private static double[] logCosts(Trace fork) {
        return Trace.logCosts(fork.measured(), BLOCKS);
    }

    private static List<ForkPair> longEnough(List<ForkPair> pairs) {
        return pairs.stream()
                .filter(pair -> Math.min(
                                pair.base().measured().size(),
                                pair.next().measured().size())
                        >= BLOCKS)
                .toList();
    }
}
