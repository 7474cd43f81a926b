package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.stats.Summary;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Chooses the row that gets the next pair, as a pure function of the pairs so far and the time left.
 *
 * <p>Each method is screened with one pair. Then come the rows that look changed, regressions first; then the rows that
 * have no pair; and then whichever could hide the largest regression. A row that looks changed is given a share of the
 * error rate, and is decided on its fresh pairs. Once it is called changed, its share is free again, as in Holm's
 * procedure, so a commit that slows every row does not use the rate up.
 */
public final class SuiteSchedule {
    /** So few rows are not screened: an even share is as large as any that screening would give. */
    private static final int FEW_ROWS = 4;

    /** What pairs are taken to scatter by until a row has some of its own. It orders the rows, and decides nothing. */
    private static final double USUAL_DEVIATION = 0.03;

    private static final int FEWEST_TO_TEST = 3;

    /** The part of the time left that the first pairs of the methods should keep to. */
    private static final double SCREENING = 0.65;

    private SuiteSchedule() {}

    /**
     * The next pair.
     *
     * @param row its index
     * @param errorRate the row's share, or 0 if the pair only screens it
     * @param allowanceNs the time that the pair should keep to, by a shorter warm-up if need be
     */
    public record Next(int row, double errorRate, boolean extended, double allowanceNs) {}

    /** An open row, with its mean log ratio and a rough standard error of that. */
    private record Candidate(int index, PairedRow row, int affordable, double log, double error) {
        static Candidate of(int index, PairedRow row, int affordable) {
            double[] logs = row.logs();
            double variance = (2 * USUAL_DEVIATION * USUAL_DEVIATION + (logs.length - 1) * StatUtils.variance(logs))
                    / (logs.length + 1);
            return new Candidate(index, row, affordable, StatUtils.mean(logs), Math.sqrt(variance / logs.length));
        }

        boolean looksChanged(double threshold, double errors) {
            return Math.abs(log) > Math.max(Math.log1p(threshold), errors * error)
                    && (row.errorRate() > 0 || affordable >= FEWEST_TO_TEST);
        }
    }

    /**
     * Empty when no pair is worth its time.
     *
     * @param failed the indexes of rows that cannot be run
     */
    public static Optional<Next> next(List<PairedRow> rows, Set<Integer> failed, PairingRules rules, double leftNs) {
        double usualNs =
                pairNs(rows.stream().flatMap(row -> row.pairs().stream()).toList(), 0);
        Set<String> screened = new HashSet<>();
        List<Integer> untried = new ArrayList<>();
        List<Candidate> open = new ArrayList<>();
        for (int index = 0; index < rows.size(); index++) {
            PairedRow row = rows.get(index);
            if (row.pairs().isEmpty()) {
                if (!failed.contains(index) && leftNs > usualNs) {
                    untried.add(index);
                }
                continue;
            }
            screened.add(row.id().benchmark());
            int affordable = affordable(row, rules, leftNs, usualNs);
            if (!failed.contains(index) && row.mayBeDecidedBy(affordable)) {
                open.add(Candidate.of(index, row, affordable));
            }
        }
        double evenShare = rows.size() <= FEW_ROWS ? rules.errorRate() / rows.size() : 0;
        List<Integer> methods = untried.stream()
                .filter(index -> screened.add(rows.get(index).id().benchmark()))
                .toList();
        if (!methods.isEmpty()) {
            return Optional.of(new Next(methods.get(0), evenShare, false, SCREENING * leftNs / methods.size()));
        }
        Optional<Candidate> suspect = open.stream()
                .filter(each -> each.looksChanged(rules.threshold(), 2))
                .max(Comparator.comparing((Candidate each) -> each.log > 0)
                        .thenComparing(each -> Math.abs(each.log) / each.error));
        if (suspect.isEmpty() && !untried.isEmpty()) {
            return Optional.of(new Next(leastCovered(untried, rows), evenShare, false, leftNs));
        }
        return suspect.or(() -> open.stream().max(Comparator.comparingDouble(each -> each.log + 2 * each.error)))
                .map(each -> new Next(
                        each.index,
                        each.row.errorRate() == 0 && each.looksChanged(rules.threshold(), 1)
                                ? share(rows, rules)
                                : each.row.errorRate(),
                        each.row.wantsExtendedPair(),
                        leftNs));
    }

    /** How many more pairs a row has time for. */
    private static int affordable(PairedRow row, PairingRules rules, double leftNs, double usualNs) {
        double ownNs = (double) rules.maxTime().toNanos()
                - row.pairs().stream().mapToDouble(ForkPair::elapsedNs).sum();
        return (int) Math.min(
                rules.mostPairs() - row.pairs().size(), Math.min(ownNs, leftNs) / pairNs(row.pairs(), usualNs));
    }

    /**
     * Of the method that has the fewest rows with a pair, the last setting of the params, which is often the largest.
     */
    private static int leastCovered(List<Integer> untried, List<PairedRow> rows) {
        Map<String, Long> tried = rows.stream()
                .filter(row -> !row.pairs().isEmpty())
                .collect(Collectors.groupingBy(row -> row.id().benchmark(), Collectors.counting()));
        return Collections.min(
                untried,
                Comparator.comparing((Integer index) ->
                                tried.getOrDefault(rows.get(index).id().benchmark(), 0L))
                        .thenComparing(Comparator.reverseOrder()));
    }

    /** A part of the rate that is still free: a third at first, and never less than an even share of it. */
    private static double share(List<PairedRow> rows, PairingRules rules) {
        double[] held = rows.stream()
                .filter(row -> row.errorRate() > 0 && !row.verdict().isChange())
                .mapToDouble(PairedRow::errorRate)
                .toArray();
        long waiting = rows.stream()
                .filter(row -> row.errorRate() == 0 && row.verdict() == Verdict.INCONCLUSIVE)
                .count();
        return (rules.errorRate() - Arrays.stream(held).sum()) / Math.min(waiting, 3 + held.length);
    }

    /** What a short pair usually takes. */
    public static double pairNs(List<ForkPair> pairs, double otherwise) {
        double[] times = pairs.stream()
                .filter(pair -> !pair.extended())
                .mapToDouble(ForkPair::elapsedNs)
                .toArray();
        return times.length == 0 ? otherwise : Summary.median(times);
    }
}
