package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.stats.Trend;
import dev.tare.core.internal.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The score moves in one direction while it is measured: the fork is still warming up, or its state drifts. */
final class Unsteady implements Check {
    private static final double SIGNIFICANCE = 0.01;
    private static final double TREND = Math.log(1.15);
    private static final double SLOW_START = Math.log(1.5);

    @Override
    public List<Finding> examine(Result result) {
        Iterations costs = CheckedMethod.logCosts(result);

        return trend(costs).or(() -> costs.range() >= SLOW_START ? slowStart(costs) : Optional.empty()).stream()
                .toList();
    }

    private static Optional<Finding> trend(Iterations costs) {
        return Trend.of(costs)
                .filter(trend -> Math.abs(trend.change()) >= TREND && trend.p() < SIGNIFICANCE)
                .map(trend -> finding(
                        "Time per operation %s by %s from the first iteration to the last."
                                .formatted(
                                        trend.change() < 0 ? "falls" : "rises",
                                        Numbers.percent(Math.abs(Math.expm1(trend.change())))),
                        trend.change()));
    }

    /** Warm-up that ends early in the measurement is a step, which a line fits badly. */
    private static Optional<Finding> slowStart(Iterations costs) {
        double[] steps = costs.measuredForks().stream()
                .filter(fork -> fork.length >= 3)
                .mapToDouble(Unsteady::stepDown)
                .toArray();
        double step = steps.length == 0 ? 0 : Summary.median(steps);
        boolean inMostForks =
                2 * Arrays.stream(steps).filter(s -> s >= SLOW_START).count() > steps.length;
        return inMostForks
                ? Optional.of(finding(
                        "The first iteration is %s times as slow as the last ones."
                                .formatted(Numbers.brief(Math.exp(step))),
                        -step))
                : Optional.empty();
    }

    /** How far the first iteration lies above the later half of the fork; 0 if that half is as scattered. */
    private static double stepDown(double[] fork) {
        Summary late = Summary.of(Arrays.copyOfRange(fork, fork.length / 2, fork.length));
        double step = fork[0] - late.median();
        return step > 3 * (late.q3() - late.q1()) ? step : 0;
    }

    private static Finding finding(String observation, double logChange) {
        return Finding.of(
                "unsteady",
                observation,
                logChange < 0
                        ? "It is still warming up. Add warm-up iterations (-wi) or lengthen them (-w)."
                        : "Look for state that grows from call to call and reset it at Level.Iteration, or for a"
                                + " machine that is getting busier or hotter.",
                Map.of("change", Math.expm1(logChange)));
    }
}
