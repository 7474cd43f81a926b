package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.SampleCounts;
import dev.tare.core.internal.stats.TwoModes;
import dev.tare.core.internal.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Samples, or the iterations of a fork, fall into two separate groups, so that the mean describes neither. */
final class Multimodal implements Check {
    private static final int FEWEST_ITERATIONS = 8;
    private static final int FEWEST_SAMPLES = 100;
    private static final double ITERATIONS_APART = 1.3;

    /** Taken for the clock's step where it was not measured. It is the step on Windows, the coarsest in common use. */
    private static final double COARSE_STEP_NS = 100;

    @Override
    public List<Finding> examine(Result result) {
        return inSamples(result.measurement()).or(() -> inIterations(result)).stream()
                .toList();
    }

    private static Optional<Finding> inSamples(Measurement measurement) {
        SampleCounts samples = measurement.primary().pooledSamples();
        // The samples of a group mix its members, which are expected to differ.
        if (samples.total() < FEWEST_SAMPLES || !measurement.members().isEmpty()) {
            return Optional.empty();
        }
        double unitNs = measurement.scale().unitNs();
        double measuredStepNs = measurement.figures().clock().step().score();
        double stepNs = Double.isNaN(measuredStepNs) ? COARSE_STEP_NS : measuredStepNs;
        SortedMap<Double, Long> costs = new TreeMap<>();
        for (int i = 0; i < samples.size(); i++) {
            costs.merge(Math.max(1, samples.value(i) * unitNs), samples.count(i), Long::sum);
        }
        // Neighbouring steps of the clock look like separate modes.
        return TwoModes.in(SampleCounts.of(costs), 0.1)
                .filter(modes -> modes.upper() >= 1.5 * modes.lower() && modes.upper() - modes.lower() > 3 * stepNs)
                .map(modes -> finding("samples", modes));
    }

    private static Optional<Finding> inIterations(Result result) {
        Iterations logs = CheckedMethod.logCosts(result);
        if (logs.count() < FEWEST_ITERATIONS || logs.range() < Math.log(ITERATIONS_APART)) {
            return Optional.empty();
        }
        SortedMap<Double, Long> costs = new TreeMap<>();
        Arrays.stream(logs.pooled()).forEach(log -> costs.merge(Math.exp(log), 1L, Long::sum));
        return TwoModes.in(SampleCounts.of(costs), Math.max(0.2, 3.0 / logs.count()))
                .filter(modes -> modes.upper() >= ITERATIONS_APART * modes.lower() && switchesBack(logs, modes))
                .map(modes -> finding("iterations", modes));
    }

    /** Whether a fork leaves a mode and returns. Modes that keep to a fork, or follow each other, have other codes. */
    private static boolean switchesBack(Iterations logs, TwoModes modes) {
        double middle = Math.log(modes.lower() * modes.upper()) / 2;
        return logs.measuredForks().stream()
                .anyMatch(fork -> IntStream.range(1, fork.length)
                                .filter(i -> (fork[i - 1] > middle) != (fork[i] > middle))
                                .count()
                        > 1);
    }

    private static Finding finding(String what, TwoModes modes) {
        return Finding.of(
                "multimodal",
                "The %s fall into two groups: %s near %s and %s near %s."
                        .formatted(
                                what,
                                Numbers.percent(1 - modes.upperShare()),
                                Numbers.duration(modes.lower()),
                                Numbers.percent(modes.upperShare()),
                                Numbers.duration(modes.upper())),
                "The mean describes neither. Look for two code paths, garbage collection (-prof gc), recompilation or"
                        + " other load on the machine.",
                Map.of("lowerNs", modes.lower(), "upperNs", modes.upper(), "upperShare", modes.upperShare()));
    }
}
