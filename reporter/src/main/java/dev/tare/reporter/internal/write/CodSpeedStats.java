package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.findings.Precision;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** A result as CodSpeed's rounds: one for each measured iteration of each fork, in corrected nanoseconds. */
final class CodSpeedStats {
    private static final Pattern TIME = Pattern.compile("(\\d{1,18}) (\\w+)");
    private static final double OUTLIER_RANGES = 1.5;
    private static final double OUTLIER_DEVIATIONS = 2;

    private CodSpeedStats() {}

    /** A time in JMH's words, such as {@code 200 ms}, in nanoseconds; NaN for any other text. */
    static double nanoseconds(@Nullable String time) {
        Matcher parts = TIME.matcher(String.valueOf(time));
        return parts.matches()
                ? Scale.of(parts.group(2) + "/op", 1)
                        .map(scale -> scale.costNs(Double.parseDouble(parts.group(1))))
                        .orElse(Double.NaN)
                : Double.NaN;
    }

    static ObjectNode of(Result result) {
        double[] costs = costs(result, Precision.scores(result), result.score().best());
        double[] operations = operations(result, costs.length);
        double seconds = IntStream.range(0, costs.length)
                        .mapToDouble(i -> costs[i] * operations[i])
                        .sum()
                / 1e9;
        double[] sorted = Arrays.stream(costs).sorted().toArray();
        double mean = StatUtils.mean(sorted);
        double deviation = Math.sqrt(StatUtils.variance(sorted));
        double q1 = quantile(sorted, 0.25);
        double q3 = quantile(sorted, 0.75);
        double reach = OUTLIER_RANGES * (q3 - q1);
        return JsonOutput.object()
                .put("min_ns", sorted[0])
                .put("max_ns", sorted[sorted.length - 1])
                .put("mean_ns", mean)
                .put("stdev_ns", deviation)
                .put("q1_ns", q1)
                .put("median_ns", quantile(sorted, 0.5))
                .put("q3_ns", q3)
                .put("rounds", sorted.length)
                .put("total_time", seconds)
                .put(
                        "iqr_outlier_rounds",
                        Arrays.stream(sorted)
                                .filter(x -> x < q1 - reach || x > q3 + reach)
                                .count())
                .put(
                        "stdev_outlier_rounds",
                        Arrays.stream(sorted)
                                .filter(x -> Math.abs(x - mean) > OUTLIER_DEVIATIONS * deviation)
                                .count())
                .put("iter_per_round", (long) StatUtils.mean(operations))
                .put("warmup_iters", 0);
    }

    /** A result that comes without its iterations is one round. */
    private static double[] costs(Result result, Iterations scores, Estimate whole) {
        double[] values = scores.count() == 0 ? new double[] {whole.score()} : scores.pooled();
        return Arrays.stream(values).map(result.measurement().scale()::costNs).toArray();
    }

    /** JMH's files do not hold the operations, so they are what fits into an iteration at the raw score. */
    private static double[] operations(Result result, int rounds) {
        double[] raw = costs(
                result,
                result.measurement().primary().iterations(),
                result.score().raw());
        double iterationNs =
                nanoseconds(result.measurement().settings().measurement().time());
        return IntStream.range(0, rounds)
                .mapToDouble(i -> result.id().threads() * iterationNs / raw[Math.min(i, raw.length - 1)])
                .map(count -> Double.isFinite(count) ? Math.max(1, count) : 1)
                .toArray();
    }

    /** CodSpeed's own rule, which is not that of Tare's other statistics. */
    private static double quantile(double[] sorted, double p) {
        int n = sorted.length;
        double position = n <= 2 ? p * (n - 1) : Math.min(n - 1, p * (n + 1) - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, n - 1)] - sorted[below]);
    }
}
