package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.OneWayAnova;

/** Forks differ from each other by far more than their own iterations do. */
final class ForksDisagree implements Check {
    private static final double SIGNIFICANCE = 0.01;
    private static final double SPREAD = 1.2;

    @Override
    public List<Finding> examine(Result result) {
        Iterations costs = CheckedMethod.logCosts(result);
        if (!(costs.range() >= Math.log(SPREAD))) {
            return List.of();
        }
        List<double[]> forks =
                costs.measuredForks().stream().filter(fork -> fork.length > 1).toList();
        double[] levels = forks.stream().mapToDouble(Summary::median).toArray();
        double fastestNs = Math.exp(StatUtils.min(levels));
        double slowestNs = Math.exp(StatUtils.max(levels));
        if (!(slowestNs >= SPREAD * fastestNs) || !distinct(forks)) {
            return List.of();
        }
        Optional<Finding> machine = NoisyMachine.explaining(result.measurement(), slowestNs / fastestNs);
        if (machine.isPresent()) {
            return List.of(machine.get());
        }
        return List.of(Finding.of(
                "forks-disagree",
                "The slowest fork takes %s per operation and the fastest %s, beyond the noise within them."
                        .formatted(Numbers.duration(slowestNs), Numbers.duration(fastestNs)),
                "Each launch compiles and lays out the code anew, and the machine drifts. Use more forks (-f): more"
                        + " iterations will not help.",
                Map.of("fastestNs", fastestNs, "slowestNs", slowestNs)));
    }

    private static boolean distinct(List<double[]> forks) {
        boolean noiseless = forks.stream().allMatch(fork -> StatUtils.variance(fork) < 1e-12);
        return noiseless || new OneWayAnova().anovaPValue(forks) < SIGNIFICANCE;
    }
}
