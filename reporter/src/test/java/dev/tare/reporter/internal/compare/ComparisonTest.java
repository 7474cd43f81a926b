package dev.tare.reporter.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Runs;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.wire.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
    private static Change change(Runs base, Runs next) {
        return compare(List.of(base.result()), List.of(next.result())).changes().get(0);
    }

    private static Comparison compare(List<Result> base, List<Result> next) {
        return Comparison.of(base, next, 0.05, Confidence.DEFAULT);
    }

    /** Three forks that lie 0.1% apart. */
    private static double[][] forks(double score) {
        return new double[][] {{score * 0.999}, {score}, {score * 1.001}};
    }

    private static Result noisy(Random random, int number, int forks, double level) {
        double spread = 0.01 * (1 + number % 10);
        double[][] scores = new double[forks][5];
        for (double[] fork : scores) {
            double own = level * Math.exp(spread * random.nextGaussian());
            Arrays.setAll(fork, i -> own * Math.exp(0.02 * random.nextGaussian()));
        }
        return Runs.averageTime(scores).named("a.B.c" + number).result();
    }

    @ParameterizedTest
    @CsvSource({"110,REGRESSED", "90,IMPROVED", "103,UNCHANGED", "104.9,INCONCLUSIVE"})
    void theVerdictNeedsBothSizeAndSignificance(double score, Verdict verdict) {
        Change change = change(Runs.averageTime(forks(100)), Runs.averageTime(forks(score)));

        assertThat(change.verdict()).isEqualTo(verdict);
        assertThat(change.ratio().score()).isCloseTo(score / 100, within(1e-9));
    }

    @Test
    void lessThroughputIsSlowerWhateverTheUnits() {
        Change change = change(
                new Runs(Mode.THROUGHPUT, "ops/s", 1, forks(2000)), new Runs(Mode.THROUGHPUT, "ops/ms", 1, forks(1)));

        assertThat(change.ratio().score()).isCloseTo(2, within(1e-9));
        assertThat(change.baseScore()).isCloseTo(2, within(1e-9));
        assertThat(change.verdict()).isEqualTo(Verdict.REGRESSED);
    }

    @Test
    void oneForkShowsOnlyGrossChangesAndRulesNoneOut() {
        Runs base = Runs.averageTime(new double[] {100, 100.1, 99.9});

        assertThat(change(base, base).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(change(base, Runs.averageTime(new double[] {120, 120.1})).verdict())
                .isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(change(base, Runs.averageTime(new double[] {200, 200.1})).verdict())
                .isEqualTo(Verdict.REGRESSED);
        assertThat(change(base, base).caveats()).containsExactly(Caveats.NO_FORKS);
    }

    @Test
    void correctedIsComparedOnlyWithCorrected() {
        Runs corrected = Runs.averageTime(forks(37)).windows(1);
        Change mixed = change(Runs.averageTime(forks(37)), corrected);

        assertThat(mixed.ratio().score()).isEqualTo(1);
        assertThat(mixed.caveats()).containsExactly(Caveats.RAW_ONLY);
        assertThat(change(corrected, Runs.averageTime(forks(47)).windows(1))
                        .ratio()
                        .score())
                .isCloseTo(2, within(1e-3));
    }

    @Test
    void droppingAFixtureIsNoRegressionThoughItHidWork() {
        Change change = change(
                Runs.averageTime(forks(35)).windows(1),
                Runs.averageTime(forks(19)).windows(0));

        assertThat(change.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(change.caveats()).containsExactly(Caveats.OTHER_WINDOWS);
    }

    @Test
    void listsAddedAndRemovedRowsAndNoticesASlowerMachine() {
        Result old = Runs.averageTime(forks(1)).named("a.B.old").result();
        Result added = Runs.averageTime(forks(1)).named("a.B.added").result();
        Comparison comparison = compare(
                List.of(old, Runs.averageTime(forks(100)).clock().result()),
                List.of(
                        added,
                        Runs.averageTime(forks(150))
                                .clock()
                                .with(Labels.READ, 1.2 * Runs.CLOCK.readNs())
                                .result()));

        assertThat(comparison.changes())
                .extracting(Change::verdict)
                .containsExactly(Verdict.ADDED, Verdict.REGRESSED, Verdict.REMOVED);
        assertThat(comparison.geometricMean()).isCloseTo(1.5, within(1e-9));
        assertThat(comparison.warnings()).singleElement().asString().contains("changed speed", "20% more");
    }

    @Test
    void aChangeThatTheMachinesOwnSpeedExplainsIsNoRegression() {
        Runs base = Runs.averageTime(forks(100)).clock();
        Runs next = Runs.averageTime(forks(105.1)).clock();
        assertThat(change(base, next).verdict()).isEqualTo(Verdict.REGRESSED);

        Change slower = change(base, next.with(Labels.READ, 1.051 * Runs.CLOCK.readNs()));
        assertThat(slower.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(slower.ratio().low()).isLessThan(1);
        assertThat(change(Runs.averageTime(forks(100)), Runs.averageTime(forks(105.1)))
                        .verdict())
                .isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void slowCreepCannotPassTheRatchet() {
        List<Result> base = List.of(Runs.averageTime(forks(100)).result());
        List<Verdict> verdicts = new ArrayList<>();
        for (double score : new double[] {80, 82, 83.5, 86}) {
            List<Result> next = List.of(Runs.averageTime(forks(score)).result());
            Comparison comparison = compare(base, next);
            verdicts.add(comparison.changes().get(0).verdict());
            base = comparison.ratchet(base, next);
        }

        assertThat(verdicts).containsExactly(Verdict.IMPROVED, Verdict.UNCHANGED, Verdict.UNCHANGED, Verdict.REGRESSED);
    }

    @Test
    void aBaselineServesTheOthersAtItsOwnParams() {
        Report report = new Report(
                List.of(
                        Runs.averageTime(forks(10)).named("a.B.base").result(),
                        Runs.averageTime(forks(25)).result(),
                        new Runs(Mode.AVERAGE_TIME, "ns/op", 2, forks(5)).result()),
                List.of(),
                Confidence.DEFAULT);

        List<Result> results = Baseline.against(report, "a.B.base").results();

        assertThat(results.get(1).metrics().get("vs base").estimate().score()).isCloseTo(2.5, within(1e-9));
        assertThat(results).extracting(result -> result.metrics().size()).containsExactly(0, 1, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5, 10})
    void intervalsCoverTheTrueRatio(int forks) {
        Random random = new Random(forks);
        long covered = IntStream.range(0, 4000)
                .mapToObj(i -> Difference.of(noisy(random, i, forks, 100), noisy(random, i, forks, 120))
                        .forks()
                        .ratio(Confidence.DEFAULT))
                .filter(ratio -> ratio.low() <= 1.2 && 1.2 <= ratio.high())
                .count();

        assertThat(covered / 4000.0).isBetween(0.93, 0.97);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void unchangedSuitesOfFiftyRarelyRaiseAnyAlarm(int forks) {
        Random random = new Random(forks);
        Supplier<List<Result>> suite = () -> IntStream.range(0, 50)
                .mapToObj(i -> noisy(random, i, forks, 100))
                .toList();
        long alarms = Stream.generate(() -> compare(suite.get(), suite.get()))
                .limit(400)
                .filter(comparison -> comparison.count(Verdict.REGRESSED) + comparison.count(Verdict.IMPROVED) > 0)
                .count();

        assertThat(alarms).isLessThanOrEqualTo(20);
    }

    @Test
    void aCalibrationErrorThatBothSidesShareStaysInTheirRatio() {
        // 10 against 20 ns, where both may be 1 ns less or 13 ns more: 33/23 to 19/9.
        Change change = change(
                Runs.averageTime(Runs.steady(37)).windows(1),
                Runs.averageTime(Runs.steady(47)).windows(1));

        assertThat(change.ratio().low()).isCloseTo(33.0 / 23, within(1e-6));
        assertThat(change.ratio().high()).isCloseTo(19.0 / 9, within(1e-6));
        assertThat(change.verdict()).isEqualTo(Verdict.REGRESSED);
    }

    @Test
    void aSideThatWasStillCompilingIsNeverImprovedUpon() {
        Runs cold = Runs.averageTime(forks(100)).with(Labels.WALL, 1_000).with(Labels.COMPILING, 500);

        assertThat(Stream.of(50, 100, 200)
                        .map(score ->
                                change(cold, Runs.averageTime(forks(score))).verdict()))
                .containsExactly(Verdict.INCONCLUSIVE, Verdict.INCONCLUSIVE, Verdict.REGRESSED);
    }

    @Test
    void aSideBelowResolutionIsComparedByItsUpperBound() {
        Runs nothing = Runs.averageTime(forks(27.2)).windows(1);
        Runs work = Runs.averageTime(forks(5027)).windows(1);
        assertThat(change(nothing, work).verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(change(nothing, work).ratio().high()).isInfinite();
        assertThat(change(work, nothing).verdict()).isEqualTo(Verdict.IMPROVED);
        assertThat(change(nothing, nothing).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void warnsOfWhatDiffersBesidesTheCodeAndOfNothingElse() {
        Function<Runs, List<String>> warnings = next -> compare(
                        List.of(Runs.averageTime(forks(100)).clock().jvm("17").result()),
                        List.of(next.clock().result()))
                .warnings();

        assertThat(warnings.apply(Runs.averageTime(forks(100)).jvm("17"))).isEmpty();
        assertThat(warnings.apply(Runs.averageTime(forks(100)))).isEmpty();
        assertThat(warnings.apply(Runs.averageTime(forks(100)).jvm("25", "-Xmx1g")))
                .containsExactly(
                        "The JVM differs: VM 17 in the base run, VM 25 in the new one.",
                        "The JVM flags differ: none in the base run, -Xmx1g in the new one.");
    }
}
