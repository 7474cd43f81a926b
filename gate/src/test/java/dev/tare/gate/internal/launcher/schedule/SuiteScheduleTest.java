package dev.tare.gate.internal.launcher.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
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

    private List<Change> suite(int count, int seconds, double threshold, IntToDoubleFunction ratio) {
        PairingRules rules = Suites.rules(threshold, 90);
        double[] scatter = IntStream.range(0, count)
                .mapToDouble(row -> Math.min(0.12, 0.03 * Math.exp(0.6 * random.nextGaussian())))
                .toArray();
        return Suites.run(
                Suites.rows(count, 1, rules),
                rules,
                seconds,
                (row, pair, extended) -> Suites.pair(
                        Math.log(ratio.applyAsDouble(row)) + scatter[row] * random.nextGaussian(), pair, extended));
    }

    private static double share(String of, int trials, BooleanSupplier trial) {
        double share =
                IntStream.range(0, trials).filter(each -> trial.getAsBoolean()).count() / (double) trials;
        System.out.println(of + ": " + share);
        return share;
    }

    private static List<String> regressed(List<Change> suite) {
        return suite.stream()
                .filter(change -> change.verdict() == Verdict.REGRESSED)
                .map(change -> change.id().params().get("p"))
                .toList();
    }

    /** With no threshold to hide behind, every interval that misses is an alarm. */
    @ParameterizedTest
    @CsvSource({"1, 90, 0, 1000", "1, 16, 0, 1000", "4, 300, 0.01, 400", "40, 300, 0.01, 400"})
    void atMostOneUnchangedSuiteInTwentyHasAnyAlarm(int rows, int seconds, double threshold, int trials) {
        assertThat(share(
                        "alarms among " + rows + " rows in " + seconds + " s",
                        trials,
                        () -> suite(rows, seconds, threshold, row -> 1).stream()
                                .anyMatch(change -> change.verdict().isChange())))
                .isBetween(0.001, 0.05);
    }

    @ParameterizedTest
    @CsvSource({"20", "45", "90"})
    void aChangeAsLargeAsTheThresholdIsSeldomCalledUnchanged(int seconds) {
        assertThat(share(
                        "unchanged in " + seconds + " s",
                        1000,
                        () -> suite(1, seconds, 0.05, row -> 1.05).get(0).verdict() == Verdict.UNCHANGED))
                .isLessThanOrEqualTo(0.05);
    }

    @Test
    void findsTwoSlowerRowsAmongFortyAndNoOtherInFiveMinutes() {
        assertThat(share(
                        "both found",
                        100,
                        () -> regressed(suite(40, 300, 0.01, row -> row % 20 == 7 ? 1.15 : 1))
                                .equals(List.of("7", "27"))))
                .isGreaterThan(0.8);
    }

    @Test
    void aCommitThatSlowsEveryRowGetsAsManyVerdictsAsThereIsTimeFor() {
        assertThat(regressed(suite(40, 300, 0.01, row -> 1.15))).hasSizeGreaterThanOrEqualTo(5);
        assertThat(regressed(suite(40, 1_500, 0.01, row -> 1.15))).hasSizeGreaterThanOrEqualTo(36);
    }

    @Test
    void theIntervalAtWhichARowStopsCoversTheTruth() {
        assertThat(share("covered", 500, () -> {
                    Estimate ratio = suite(1, 90, 0.01, row -> 1.03).get(0).ratio();
                    return ratio.low() <= 1.03 && 1.03 <= ratio.high();
                }))
                .isGreaterThan(0.93);
    }

    @Test
    void thePairThatChoseARowDoesNotDecideIt() {
        PairingRules rules = Suites.rules(0.01, 90);
        Change chosen = Suites.run(
                        Suites.rows(5, 1, rules),
                        rules,
                        60,
                        (row, pair, extended) ->
                                Suites.pair(row > 0 ? 0 : Math.log(pair == 0 ? 3 : 1.2), pair, extended))
                .get(0);

        assertThat(chosen.verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(chosen.ratio().score()).isCloseTo(1.2, within(0.005));
        assertThat(chosen.pairs().get(0).used()).isFalse();
    }

    @Test
    void everyMethodGetsAPairBeforeAnyGetsTwo() {
        PairingRules rules = Suites.rules(0.01, 90);

        assertThat(Suites.run(
                        Suites.rows(50, 10, rules), rules, 21, (row, pair, extended) -> Suites.pair(1, pair, extended)))
                .extracting(change -> change.id().benchmark())
                .containsExactly("a.B.m0", "a.B.m1", "a.B.m2", "a.B.m3", "a.B.m4");
    }

    @Test
    void rowsWithOnePairAreBoundedByTheScatterOfTheSuite() {
        assertThat(suite(40, 300, 0.01, row -> 1))
                .allMatch(Change::isBounded)
                .anyMatch(change -> change.pairs().size() == 1)
                .noneMatch(change -> change.verdict() != Verdict.INCONCLUSIVE);
    }
}
