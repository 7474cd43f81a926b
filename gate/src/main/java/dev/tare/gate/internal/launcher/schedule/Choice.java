package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** One decision of a {@link SuiteSchedule}: which row is next. */
final class Choice {
    /** In a suite of up to this many rows, each gets a pair even if nothing looks changed. */
    private static final int SMALL_SUITE = 15;

    /** The part of the time left that the first pairs of the methods should keep to. */
    private static final double SCREENING = 0.65;

    /** A suspect gets this many pairs before other rows have had their first, and then the second many. */
    private static final int FIRST_TRY = 5;

    private static final int SECOND_TRY = 9;

    /** Of the rows whose counts rose, so many of one method are tried before every method has been. */
    private static final int EARLY_ROWS_OF_METHOD = 3;

    private final SuiteSchedule schedule;
    private final List<PairedRow> rows;
    private final double leftNs;
    private final double capNs;

    /** Whether the run still takes the steps that are unlikely to change its outcome. */
    private final boolean early;

    private final List<Integer> untried = new ArrayList<>();
    private final List<Candidate> tried = new ArrayList<>();
    private final Map<String, Integer> triedOfMethod = new HashMap<>();

    Choice(SuiteSchedule schedule, List<PairedRow> rows, Set<Integer> closed, double leftNs) {
        this.schedule = schedule;
        this.rows = rows;
        this.leftNs = leftNs;
        this.capNs = schedule.capNs(rows.size());
        this.early = Double.isInfinite(leftNs) || schedule.budgetNs() - leftNs < schedule.quietNs();
        for (int index = 0; index < rows.size(); index++) {
            PairedRow row = rows.get(index);
            if (!row.pairs().isEmpty()) {
                triedOfMethod.merge(row.id().benchmark(), 1, Integer::sum);
            }
            if (closed.contains(index)) {
                continue;
            }
            if (row.pairs().isEmpty() && mayFit(row.prior())) {
                untried.add(index);
            } else if (!row.pairs().isEmpty() && affordable(row) > 0) {
                tried.add(Candidate.of(index, row, affordable(row)));
            }
        }
    }

    /** Takes the first step that has a row. */
    Optional<SuiteSchedule.Next> next() {
        return byCounts().or(this::byFirstPairs).or(this::fromTheRest);
    }

    /** What looks much slower, and then what the counts point to. */
    private Optional<SuiteSchedule.Next> byCounts() {
        return again(
                        each -> each.row().isMuchSlower(each.log()) && each.pairs() < SECOND_TRY && each.isOpen(),
                        Candidate::log)
                .or(() -> expectedSuspect(FIRST_TRY))
                .or(() -> first(row -> row.isExpectedToSlow() && triedOfMethod(row) < EARLY_ROWS_OF_METHOD))
                .or(() -> expectedSuspect(SECOND_TRY));
    }

    /** A pair for each method, and then the rows that look changed, the slower ones first. */
    private Optional<SuiteSchedule.Next> byFirstPairs() {
        boolean failing = rows.stream().anyMatch(row -> row.verdict() == Verdict.REGRESSED);
        return first(row -> triedOfMethod(row) == 0 && isCheap(row) && !hasSameWork(row))
                .or(() -> again(
                        each -> (each.looksSlower(2) && each.isOpen()) || each.looksWasteful(),
                        each -> each.log() / each.error()))
                .or(() -> first(row -> row.isExpectedToSlow() && (early || !failing)))
                .or(() -> again(
                        each -> each.looksChanged(2) && (early || isMuchFaster(each)) && each.isOpen(),
                        each -> -each.log() / each.error()))
                .or(() -> failing ? Optional.empty() : forScatter());
    }

    /**
     * The rows without a pair, with those last whose work is the same or which take long. Then whichever could hide the
     * most.
     */
    private Optional<SuiteSchedule.Next> fromTheRest() {
        boolean everyRow = early || rows.size() <= SMALL_SUITE || !Double.isNaN(schedule.ruleOut());
        return first(row -> everyRow && isCheap(row) && !hasSameWork(row))
                .or(() -> first(row -> (everyRow || triedOfMethod(row) == 0) && isCheap(row)))
                .or(() -> first(row -> everyRow || triedOfMethod(row) == 0))
                .or(this::forRuleOut)
                .or(() -> again(
                        each -> (early || rows.size() <= ErrorBudget.FEW_ROWS) && each.isOpen(), Candidate::worstLog));
    }

    private boolean isCheap(PairedRow row) {
        return row.prior().pairNs() <= capNs / 2 && Double.isFinite(row.prior().pairNs());
    }

    private static boolean hasSameWork(PairedRow row) {
        return row.prior().reason() == Prior.Reason.SAME_WORK;
    }

    private static boolean isMuchFaster(Candidate row) {
        return row.log() < -PairedRow.MUCH_SLOWER && row.pairs() < FIRST_TRY;
    }

    /** A row whose counts rose, unless its pairs speak against a slowdown. One pair alone does not. */
    private Optional<SuiteSchedule.Next> expectedSuspect(int mostPairs) {
        return again(
                each -> each.row().isExpectedToSlow()
                        && each.pairs() < mostPairs
                        && (each.looksSlower(1)
                                || (each.pairs() == 1 && each.row().prior().rise() > 3 * each.error()))
                        && each.isOpen(),
                each -> -each.pairs());
    }

    /** A second pair for some rows, since the scatter between pairs is what bounds the rows that have only one. */
    private Optional<SuiteSchedule.Next> forScatter() {
        boolean wanted = rows.size() > ErrorBudget.FEW_ROWS
                && !PooledScatter.isKnown(
                        timed().stream().map(PairedRow::estimate).toList());
        return again(each -> wanted && each.pairs() < 3 && each.isOpen(), each -> each.worstLog() - each.pairs());
    }

    /** A row that is not yet shown to stay below the limit, and may. */
    private Optional<SuiteSchedule.Next> forRuleOut() {
        if (Double.isNaN(schedule.ruleOut())) {
            return Optional.empty();
        }
        Set<BenchmarkId> open = PairedRow.conclude(timed()).stream()
                .filter(row -> !row.isShownBelow(schedule.ruleOut()) && row.verdict() != Verdict.REGRESSED)
                .map(Change::id)
                .collect(Collectors.toSet());
        return again(
                each -> open.contains(each.row().id()) && each.log() - each.error() < Math.log1p(schedule.ruleOut()),
                each -> -each.pairs());
    }

    /**
     * The first pair of one of some rows: by their counts, then of the method that has the fewest rows with a pair, and
     * then at the last setting of the params, which is often the largest.
     */
    private Optional<SuiteSchedule.Next> first(Predicate<PairedRow> chosen) {
        return untried.stream()
                .filter(index -> chosen.test(rows.get(index)))
                .min(Comparator.comparing((Integer index) -> rows.get(index).prior(), Prior.ORDER)
                        .thenComparing(index -> triedOfMethod(rows.get(index)))
                        .thenComparing(index -> triedOfMethod(rows.get(index)) == 0 ? index : -index))
                .map(index -> {
                    PairedRow row = rows.get(index);
                    long methods = untried.stream()
                            .map(rows::get)
                            .filter(each -> triedOfMethod(each) == 0)
                            .map(each -> each.id().benchmark())
                            .distinct()
                            .count();
                    boolean tested = rows.size() <= ErrorBudget.FEW_ROWS || row.isExpectedToSlow();
                    double limitNs = row.prior().looksMuchSlower() || rows.size() == 1
                            ? leftNs
                            : Double.isFinite(row.prior().pairNs()) ? capNs : 2 * capNs / 3;
                    return new SuiteSchedule.Next(
                            index,
                            tested ? row.rules().errors().nextShare(rows) : 0,
                            false,
                            Math.min(capNs / 3, SCREENING * leftNs / Math.max(1, methods)),
                            limitNs);
                });
    }

    /** A further pair of the most urgent of some rows. One that looks changed gets its share of the error rate now. */
    private Optional<SuiteSchedule.Next> again(Predicate<Candidate> chosen, ToDoubleFunction<Candidate> urgency) {
        return tried.stream()
                .filter(chosen)
                .max(Comparator.comparingDouble(urgency))
                .map(each -> {
                    PairedRow row = each.row();
                    double share = row.share() == 0 && each.looksChanged(1)
                            ? row.rules().errors().nextShare(rows)
                            : row.share();
                    return new SuiteSchedule.Next(
                            each.index(),
                            share,
                            row.wantsExtendedPair(),
                            Math.min(leftNs, rows.size() == 1 ? capNs : capNs / 2),
                            leftNs);
                });
    }

    /** The estimate of a pair's time is rough, so a row is tried unless it is far beyond the time that it can have. */
    private boolean mayFit(Prior prior) {
        double roomNs = Math.min(leftNs, prior.looksMuchSlower() ? leftNs : capNs);
        double leastNs =
                Double.isFinite(prior.pairNs()) ? (Prior.USUAL_PAIR_NS + prior.pairNs()) / 3 : 2 * Prior.USUAL_PAIR_NS;
        return leastNs < roomNs || (rows.size() == 1 && leftNs > 0);
    }

    /** How many more pairs a row has time for. */
    private int affordable(PairedRow row) {
        double mostNs = Math.min(
                (double) row.rules().maxTime().toNanos(),
                row.isMuchSlower(StatUtils.mean(row.logs())) ? Double.POSITIVE_INFINITY : capNs);
        return (int) Math.min(
                row.rules().mostPairs() - row.pairs().size(),
                Math.min(mostNs - row.spentNs(), leftNs)
                        / SuiteSchedule.pairNs(
                                row.pairs(), row.spentNs() / row.pairs().size()));
    }

    private int triedOfMethod(PairedRow row) {
        return triedOfMethod.getOrDefault(row.id().benchmark(), 0);
    }

    private List<PairedRow> timed() {
        return rows.stream().filter(row -> !row.pairs().isEmpty()).toList();
    }
}
