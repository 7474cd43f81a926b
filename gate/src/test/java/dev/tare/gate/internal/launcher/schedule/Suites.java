package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.SystematicError;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs the real schedule and estimator on simulated pairs. */
final class Suites {
    static final double PAIR_NS = 4e9;

    private Suites() {}

    /** Makes the next pair of a row. */
    interface Pairs {
        ForkPair make(int row, int pair, boolean extended);
    }

    static PairingRules rules(double threshold, int maxSeconds) {
        return new PairingRules(
                threshold, Confidence.DEFAULT, null, 1, Duration.ofSeconds(maxSeconds), Integer.MAX_VALUE);
    }

    /** A pair with this log ratio, in which the fork launched second is 0.5% slower. */
    static ForkPair pair(double log, int pair, boolean extended) {
        double seen = log + (pair % 2 == 0 ? 0.005 : -0.005);
        Observation time = new Observation("ns/op", 100, 100 * Math.exp(seen), seen, SystematicError.NONE);
        ForkPair.Fork fork = new ForkPair.Fork(1e9, 1e9, 1e7, true, 0);
        return new ForkPair(fork, fork, time, time, List.of(), extended, true, extended ? 3 * PAIR_NS : PAIR_NS);
    }

    static List<PairedRow> rows(int count, int perMethod, PairingRules rules) {
        return IntStream.range(0, count)
                .mapToObj(i -> new PairedRow(
                        new BenchmarkId("a.B.m" + i / perMethod, Mode.AVERAGE_TIME, Map.of("p", "" + i), 1), rules))
                .toList();
    }

    static List<Change> run(List<PairedRow> fresh, PairingRules rules, double seconds, Pairs pairs) {
        List<PairedRow> rows = new ArrayList<>(fresh);
        double leftNs = seconds * 1e9;
        while (true) {
            SuiteSchedule.Next next =
                    SuiteSchedule.next(rows, Set.of(), rules, leftNs).orElse(null);
            if (next == null) {
                return PairedRow.conclude(
                        rows.stream().filter(row -> !row.pairs().isEmpty()).toList());
            }
            PairedRow row = rows.get(next.row());
            ForkPair pair = pairs.make(next.row(), row.pairs().size(), next.extended());
            leftNs -= pair.elapsedNs();
            rows.set(next.row(), row.plus(pair, next.errorRate()));
        }
    }

    static Change one(PairingRules rules, Pairs pairs) {
        return run(rows(1, 1, rules), rules, Double.POSITIVE_INFINITY, pairs).get(0);
    }
}
