package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.text.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** The machine itself changed speed, as the cost of reading its clock shows. That is no fault of a benchmark's. */
public final class NoisyMachine {
    private static final String CODE = "noisy-machine";
    private static final String SWING = "clockSwing";
    private static final double NOTICEABLE = 1.08;

    /**
     * A clock read mostly waits, so a busy neighbour slows it far less than it slows code that keeps the core full. Up
     * to this factor between forks is therefore put down to a machine that is seen to vary at all.
     */
    private static final double MOST_EXPLAINED = 2;

    private NoisyMachine() {}

    /** The finding, if the machine can account for forks whose costs are this factor apart. */
    static Optional<Finding> explaining(Measurement measurement, double spread) {
        return measurement
                .perIteration(measurement.figures().clock().read())
                .map(reads -> StatUtils.max(reads.pooled()) / StatUtils.min(reads.pooled()))
                .filter(swing -> swing >= NOTICEABLE && spread <= Math.max(MOST_EXPLAINED, swing))
                .map(swing -> finding(swing, spread, 1));
    }

    /** The same results with the finding said once, on the first row that has it, for all of them. */
    public static List<Result> once(List<Result> results) {
        List<Finding> all = results.stream()
                .flatMap(result -> result.findings().stream())
                .filter(NoisyMachine::is)
                .toList();
        if (all.size() < 2) {
            return results;
        }
        Deque<Finding> merged =
                new ArrayDeque<>(List.of(finding(greatest(all, SWING), greatest(all, "spread"), all.size())));
        List<Result> kept = new ArrayList<>();
        for (Result result : results) {
            kept.add(result.withFindings(result.findings().stream()
                    .flatMap(finding -> is(finding) ? Stream.ofNullable(merged.poll()) : Stream.of(finding))
                    .toList()));
        }
        return kept;
    }

    private static boolean is(Finding finding) {
        return finding.code().equals(CODE);
    }

    private static double greatest(List<Finding> findings, String evidence) {
        return findings.stream()
                .mapToDouble(finding -> finding.evidence().getOrDefault(evidence, 1.0))
                .max()
                .orElseThrow();
    }

    private static Finding finding(double swing, double spread, int rows) {
        return Finding.of(
                CODE,
                ("The machine changed speed during the run: the cost of reading its clock"
                                + " varied by %s. The forks of %s differ by up to %s.")
                        .formatted(
                                Numbers.percent(swing - 1),
                                rows == 1 ? "this benchmark" : rows + " benchmarks",
                                Numbers.percent(spread - 1)),
                "The intervals include this. Run again when the machine is quiet,"
                        + " or compare with tare ab, which cancels it.",
                Map.of(SWING, swing, "spread", spread, "benchmarks", (double) rows));
    }
}
