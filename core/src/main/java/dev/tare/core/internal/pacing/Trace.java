package dev.tare.core.internal.pacing;

import dev.tare.core.internal.stats.Summary;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What one fork did in each of its iterations, those of warm-up first.
 *
 * @param warmups how many of them were warm-up
 */
public record Trace(List<Step> steps, int warmups) {
    public Trace {
        steps = List.copyOf(steps);
    }

    /**
     * One iteration.
     *
     * @param costNs the timed cost of an operation
     * @param wallNs how long the iteration took, with its fixtures
     * @param compiling the share of the time since the last iteration for which the JIT was at work
     */
    public record Step(double costNs, double wallNs, double compiling) {}

    /** The median of a figure over the steps from {@code from} up to {@code to}. */
    double median(ToDoubleFunction<Step> figure, int from, int to) {
        return Summary.median(
                steps.subList(from, to).stream().mapToDouble(figure).toArray());
    }

    /**
     * The number of iterations after which the fork was steady: the JIT had calmed down, and the cost was that of the
     * measured iterations. If that never happened, it is all of the warm-up.
     *
     * @param tolerance the relative difference in cost that does not count, beyond the noise of the iterations
     */
    int steadyAfter(double tolerance) {
        if (warmups == 0 || steps.size() == warmups) {
            return warmups;
        }
        double level = median(Step::costNs, warmups, steps.size());
        // Steps between neighbours measure noise without counting a trend as noise.
        double noise = steps.size() - warmups < 2
                ? 0
                : Summary.median(IntStream.range(warmups + 1, steps.size())
                        .mapToDouble(i -> Math.abs(Math.log(
                                steps.get(i).costNs() / steps.get(i - 1).costNs())))
                        .toArray());
        int window = Math.max(1, (steps.size() - warmups) / 3);
        for (int start = 0; start < warmups; start++) {
            if (Math.abs(Math.log(median(Step::costNs, start, start + window) / level)) <= tolerance + noise
                    && isCalm(start, start + window)) {
                return start;
            }
        }
        return warmups;
    }

    /** The harness's own code keeps the JIT a little busy for thousands of iterations. */
    private boolean isCalm(int from, int to) {
        return steps.subList(from, to).stream().mapToDouble(Step::compiling).sum() <= 0.4 * (to - from);
    }
}
