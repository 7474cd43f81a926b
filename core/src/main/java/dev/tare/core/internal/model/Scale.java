package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.ReadableUnit;
import java.util.Optional;

/**
 * Converts between a score and its <em>cost</em>: nanoseconds per operation on one thread. Correction works on costs,
 * which add and subtract in every mode.
 *
 * @param throughput whether the score is operations per time, summed over the threads
 * @param unitNs the nanoseconds in the score's unit of time
 */
public record Scale(boolean throughput, double unitNs, int threads) {

    /** The scale of a JMH unit such as {@code us/op} or {@code ops/ms}, or empty for any other unit. */
    public static Optional<Scale> of(String unit, int threads) {
        boolean throughput = unit.startsWith("ops/");
        if (!throughput && !unit.endsWith("/op")) {
            return Optional.empty();
        }
        double unitNs = switch (throughput ? unit.substring(4) : unit.substring(0, unit.length() - 3)) {
            case "ns" -> 1;
            case "us", "µs", "μs" -> 1e3;
            case "ms" -> 1e6;
            case "s" -> 1e9;
            case "min" -> 60e9;
            case "hr" -> 3600e9;
            case "day" -> 86_400e9;
            default -> 0;
        };
        return unitNs == 0 ? Optional.empty() : Optional.of(new Scale(throughput, unitNs, threads));
    }

    public Scale withThreads(int count) {
        return new Scale(throughput, unitNs, count);
    }

    public double costNs(double score) {
        return throughput ? threads * unitNs / score : score * unitNs;
    }

    public double score(double costNs) {
        return throughput ? threads * unitNs / costNs : costNs / unitNs;
    }

    /** A score with the interval that runs between two costs. In throughput, the cheap end is the high one. */
    public Estimate estimate(double score, double cheapNs, double dearNs) {
        return throughput
                ? new Estimate(score, score(dearNs), score(cheapNs))
                : new Estimate(score, score(cheapNs), score(dearNs));
    }

    /** The unit in which a score such as this reads well. */
    public ReadableUnit readable(double score) {
        return ReadableUnit.ofScore(throughput, unitNs, score);
    }

    /** The same for a value in any unit, be it one of JMH's or not. */
    public static ReadableUnit readable(String unit, double value) {
        return of(unit, 1).map(scale -> scale.readable(value)).orElseGet(() -> ReadableUnit.ofMetric(unit, value));
    }
}
