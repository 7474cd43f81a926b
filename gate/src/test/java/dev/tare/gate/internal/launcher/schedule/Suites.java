package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.SystematicError;
import dev.tare.reporter.internal.compare.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Runs the real schedule and estimator on simulated pairs. */
final class Suites {
    static final double PAIR_NS = 4e9;

    private Suites() {}

    /** Makes the next pair of a row. */
    interface Pairs {
        ForkPair make(int row, int pair, boolean extended);
    }

    /** A finished run, with the indexes of the rows in the order of their pairs. */
    record Run(List<Change> changes, List<Integer> order, double seconds) {
        List<String> having(Predicate<Change> chosen) {
            return changes.stream()
                    .filter(chosen)
                    .map(change -> change.id().params().get("p"))
                    .toList();
        }

        List<String> regressed() {
            return having(change -> change.verdict() == Verdict.REGRESSED);
        }

        boolean raisesAnAlarm() {
            return !having(change -> change.verdict().isChange() || change.has(Caveats.UNCONFIRMED))
                    .isEmpty();
        }
    }

    static PairingRules rules(int rows, double threshold, int maxSeconds) {
        return new PairingRules(
                threshold,
                Confidence.DEFAULT,
                null,
                new ErrorBudget(0.05, rows),
                Duration.ofSeconds(maxSeconds),
                Integer.MAX_VALUE);
    }

    /** A pair with this log ratio, in which the fork launched second is 0.5% slower. */
    static ForkPair pair(double log, int pair, boolean extended, double pairNs) {
        double seen = log + (pair % 2 == 0 ? 0.005 : -0.005);
        Observation time = new Observation("ns/op", 100, 100 * Math.exp(seen), seen, SystematicError.NONE);
        ForkPair.Fork fork = new ForkPair.Fork(1e9, 1e9, 1e7, true, 0);
        return new ForkPair(
                fork,
                fork,
                time,
                new Observation("B/op", 64, 64, 0, SystematicError.NONE),
                List.of(),
                extended,
                true,
                extended ? pairNs + 2 * PAIR_NS : pairNs);
    }

    static Prior prior(Prior.Reason reason, double workRatio, double pairNs) {
        return new Prior(reason, Math.log(workRatio), Double.NaN, 0, pairNs);
    }

    static List<PairedRow> rows(PairingRules rules, int perMethod, IntFunction<Prior> priors) {
        return IntStream.range(0, rules.errors().rows())
                .mapToObj(i -> new PairedRow(
                        new BenchmarkId("a.B.m" + i / perMethod, Mode.AVERAGE_TIME, Map.of("p", "" + i), 1),
                        rules,
                        priors.apply(i)))
                .toList();
    }

    static Run run(List<PairedRow> fresh, double seconds, Pairs pairs) {
        return run(fresh, new SuiteSchedule(seconds * 1e9, Double.NaN), pairs);
    }

    /** A pair that outlasts its limit is given up, as in a real run. */
    static Run run(List<PairedRow> fresh, SuiteSchedule schedule, Pairs pairs) {
        List<PairedRow> rows = new ArrayList<>(fresh);
        List<Integer> order = new ArrayList<>();
        Set<Integer> givenUp = new HashSet<>();
        double spentNs = 0;
        while (true) {
            double leftNs = schedule.budgetNs() - spentNs;
            SuiteSchedule.Next next = schedule.next(rows, givenUp, leftNs).orElse(null);
            if (next == null) {
                return new Run(
                        PairedRow.conclude(rows.stream()
                                .filter(row -> !row.pairs().isEmpty())
                                .toList()),
                        order,
                        spentNs / 1e9);
            }
            PairedRow row = rows.get(next.row());
            ForkPair pair = pairs.make(next.row(), row.pairs().size(), next.extended());
            double limitNs = Math.min(leftNs, next.limitNs());
            order.add(next.row());
            spentNs += Math.min(limitNs, pair.elapsedNs());
            if (pair.elapsedNs() > limitNs) {
                givenUp.add(next.row());
            } else {
                rows.set(next.row(), row.plus(pair, next.share()));
            }
        }
    }

    static Change one(PairingRules rules, Prior prior, Pairs pairs) {
        return run(rows(rules, 1, row -> prior), Double.POSITIVE_INFINITY, pairs)
                .changes()
                .get(0);
    }
}
