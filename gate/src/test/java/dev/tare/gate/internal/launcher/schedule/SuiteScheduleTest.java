package dev.tare.gate.internal.launcher.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeded simulations of whole suites. Their rows scatter by about 3%, log-normally between rows, and by at most 12%.
 */
class SuiteScheduleTest {
    private final Random random = new Random(1);

    private int perMethod = 1;
    private double ruleOut = Double.NaN;
    private IntToDoubleFunction work = row -> 1;
    private IntToDoubleFunction pairSeconds = row -> Suites.PAIR_NS / 1e9;
    private IntFunction<Prior.Reason> reason = row -> Prior.Reason.CHANGED_CODE;

    private Suites.Run suite(int count, int seconds, double threshold, IntToDoubleFunction ratio) {
        double[] scatter = IntStream.range(0, count)
                .mapToDouble(row -> Math.min(0.12, 0.03 * Math.exp(0.6 * random.nextGaussian())))
                .toArray();
        double[] pairNs = IntStream.range(0, count)
                .mapToDouble(row -> 1e9 * pairSeconds.applyAsDouble(row))
                .toArray();
        return Suites.run(
                Suites.rows(
                        Suites.rules(count, threshold, seconds),
                        perMethod,
                        row -> Suites.prior(reason.apply(row), work.applyAsDouble(row), pairNs[row])),
                new SuiteSchedule(seconds * 1e9, ruleOut),
                (row, pair, extended) -> Suites.pair(
                        Math.log(ratio.applyAsDouble(row)) + scatter[row] * random.nextGaussian(),
                        pair,
                        extended,
                        pairNs[row]));
    }

    private static double share(String of, int trials, BooleanSupplier trial) {
        double share =
                IntStream.range(0, trials).filter(each -> trial.getAsBoolean()).count() / (double) trials;
        System.out.println(of + ": " + share);
        return share;
    }

    /** With no threshold to hide behind, every interval that misses is an alarm. */
    @ParameterizedTest
    @CsvSource({"1, 90, 0, 1000", "1, 16, 0, 1000", "4, 300, 0.01, 400", "40, 300, 0.01, 400"})
    void atMostOneUnchangedSuiteInTwentyHasAnyAlarm(int rows, int seconds, double threshold, int trials) {
        assertThat(share(
                        "alarms among " + rows + " rows in " + seconds + " s",
                        trials,
                        () -> suite(rows, seconds, threshold, row -> 1).raisesAnAlarm()))
                .isLessThanOrEqualTo(0.05);
    }

    @Test
    void norDoesOneWhosePairsTakeFromTwoToSixtySecondsOrWhoseCountsMislead() {
        pairSeconds = row -> 2 * Math.pow(30, random.nextDouble());
        work = row -> row % 3 == 0 ? 1.1 : 1;

        assertThat(share("alarms or untimed methods with slow pairs", 400, () -> {
                    Suites.Run run = suite(10, 600, 0.01, row -> 1);
                    return run.raisesAnAlarm() || run.changes().size() < 10;
                }))
                .isBetween(0.001, 0.05);
    }

    @ParameterizedTest
    @CsvSource({"20", "45", "90"})
    void aChangeAsLargeAsTheThresholdIsSeldomCalledUnchanged(int seconds) {
        assertThat(share(
                        "unchanged in " + seconds + " s",
                        1000,
                        () -> suite(1, seconds, 0.05, row -> 1.05)
                                        .changes()
                                        .get(0)
                                        .verdict()
                                == Verdict.UNCHANGED))
                .isLessThanOrEqualTo(0.05);
    }

    @Test
    void findsTwoSlowerRowsAmongFortyInFiveMinutesByTimeAlone() {
        assertThat(share(
                        "both found",
                        100,
                        () -> suite(40, 300, 0.01, row -> row % 20 == 7 ? 1.15 : 1)
                                .regressed()
                                .equals(List.of("7", "27"))))
                .isGreaterThan(0.8);
    }

    @Test
    void andInEightySecondsIfTheirCountsPointToThem() {
        work = row -> row % 20 == 7 ? 1.15 : 1;

        assertThat(share(
                        "both found by their counts",
                        200,
                        () -> suite(40, 80, 0.01, work).regressed().equals(List.of("7", "27"))))
                .isGreaterThan(0.83);
    }

    @Test
    void findsASlowerRowWithEqualCountsAmongTen() {
        reason = row -> Prior.Reason.SAME_WORK;
        perMethod = 5;

        assertThat(share(
                        "found with equal counts",
                        200,
                        () -> suite(10, 300, 0.05, row -> row == 2 ? 1.2 : 1)
                                .regressed()
                                .equals(List.of("2"))))
                .isGreaterThan(0.9);
    }

    @Test
    void aDoubledTimeNeverPassesHoweverLongItsPairsTake() {
        pairSeconds = row -> 2 * Math.pow(30, random.nextDouble());

        assertThat(share(
                        "doubled and passed",
                        300,
                        () -> suite(6, 180, 0.05, row -> row == 3 ? 2 : 1)
                                .having(change ->
                                        change.verdict() != Verdict.REGRESSED && !change.has(Caveats.UNCONFIRMED))
                                .contains("3")))
                .isZero();
    }

    @Test
    void aCommitThatSlowsEveryRowGetsAsManyVerdictsAsThereIsTimeFor() {
        assertThat(suite(40, 300, 0.01, row -> 1.15).regressed()).hasSizeGreaterThanOrEqualTo(4);
        assertThat(suite(40, 1_500, 0.01, row -> 1.15).regressed()).hasSizeGreaterThanOrEqualTo(36);
    }

    @Test
    void theIntervalAtWhichARowStopsCoversTheTruth() {
        assertThat(share("covered", 500, () -> {
                    Estimate ratio =
                            suite(1, 90, 0.01, row -> 1.03).changes().get(0).ratio();
                    return ratio.low() <= 1.03 && 1.03 <= ratio.high();
                }))
                .isGreaterThan(0.93);
    }

    @Test
    void theHighestBoundHoldsForEveryRowThatHasOne() {
        assertThat(share("bound held", 300, () -> {
                    List<Change> bounded = suite(12, 300, 0.2, row -> row == 5 ? 1.1 : 1).changes().stream()
                            .filter(Change::isBounded)
                            .toList();
                    return bounded.stream().anyMatch(row -> row.ratio().high() >= 1.1)
                            || bounded.stream()
                                    .noneMatch(row -> row.id().params().containsValue("5"));
                }))
                .isGreaterThan(0.95);
    }

    @Test
    void aHarmlessChangeEndsEarlyWithABound() {
        perMethod = 8;

        assertThat(share("ended within 110 s", 100, () -> {
                    Suites.Run run = suite(40, 570, 0.05, row -> 1);
                    return run.seconds() < 110 && run.changes().stream().anyMatch(Change::isBounded);
                }))
                .isGreaterThan(0.9);
    }

    @Test
    void underRuleOutEveryRowIsTimedUntilItIsShownToStayBelow() {
        perMethod = 8;
        ruleOut = 0.2;
        Suites.Run run = suite(40, 570, 0.05, row -> 1);

        assertThat(run.changes()).hasSize(40).allMatch(row -> row.isShownBelow(0.2));
        assertThat(run.seconds()).isLessThan(400);
    }

    @Test
    void thePairThatChoseARowDoesNotDecideIt() {
        Change chosen = Suites.run(
                        Suites.rows(Suites.rules(5, 0.01, 90), 1, row -> Prior.NONE),
                        60,
                        (row, pair, extended) -> Suites.pair(
                                row > 0 ? 0 : Math.log(pair == 0 ? 1.9 : 1.2), pair, extended, Suites.PAIR_NS))
                .changes()
                .get(0);

        assertThat(chosen.verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(chosen.ratio().score()).isCloseTo(1.2, within(0.005));
        assertThat(chosen.pairs().get(0).used()).isFalse();
    }

    @Test
    void rowsGoByTheirCountsThenByWhyTheyWereSelected() {
        reason = List.of(
                Prior.Reason.SAME_WORK,
                Prior.Reason.DOUBTFUL,
                Prior.Reason.CHANGED_CODE,
                Prior.Reason.CHANGED_CODE,
                Prior.Reason.CHANGED_CODE)::get;
        work = row -> row == 4 ? 1.5 : row == 3 ? 1.1 : 1;

        assertThat(suite(5, 200, 0.05, row -> 1).order().stream().distinct()).containsExactly(4, 3, 2, 1, 0);
    }

    @Test
    void everyMethodGetsAPairBeforeAModestSuspectGetsTwo() {
        perMethod = 10;

        assertThat(suite(50, 21, 0.01, row -> 1.1).changes())
                .extracting(change -> change.id().benchmark())
                .containsExactly("a.B.m0", "a.B.m1", "a.B.m2", "a.B.m3", "a.B.m4");
    }

    @Test
    void aRowOfUnknownCostComesLastAndGetsAThirdOfTheBudget() {
        Suites.Run run = Suites.run(
                Suites.rows(
                        Suites.rules(6, 0.05, 180),
                        1,
                        row -> Suites.prior(
                                Prior.Reason.CHANGED_CODE, 1, row == 0 ? Double.POSITIVE_INFINITY : Suites.PAIR_NS)),
                180,
                (row, pair, extended) -> Suites.pair(0, pair, extended, row == 0 ? 500e9 : Suites.PAIR_NS));

        assertThat(run.order()).endsWith(0).containsOnlyOnce(0);
        assertThat(run.changes()).hasSize(5);
        assertThat(run.seconds()).isLessThan(100);
    }
}
