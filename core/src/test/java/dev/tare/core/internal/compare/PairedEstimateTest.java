package dev.tare.core.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Runs;
import dev.tare.core.internal.pacing.Trace;
import dev.tare.core.internal.pacing.Turn;
import dev.tare.core.internal.pacing.Turns;
import dev.tare.core.internal.stats.Confidence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimate and the stopping rule of {@code ab}, on seeded simulations. */
class PairedEstimateTest {
    private static final BenchmarkId ID = new BenchmarkId("a.B.c", Mode.AVERAGE_TIME, Map.of(), 1);
    private static final Result RESULT = Runs.averageTime(Runs.steady(100)).result();
    private static final Trace FLAT = Turns.trace(i -> 100, 0, true);
    private static final Trace BRIEF = new Trace(List.of(), List.of(Turns.quiet(100, 1e6, 0)), true);
    private static final int TRIALS = 2_000;

    private final Random random = new Random(1);

    private static ForkPair pair(Trace base, Trace next, boolean extended) {
        return ForkPair.of(new ForkPair.Fork(base, RESULT), new ForkPair.Fork(next, RESULT), null, extended, true, 5e9)
                .orElseThrow();
    }

    private static Change run(
            int mostPairs, double threshold, int suiteSize, BiFunction<Integer, Boolean, ForkPair> pairs) {
        PairedEstimate estimate = new PairedEstimate(ID, threshold, Confidence.DEFAULT, suiteSize, null);
        for (int pair = 0; pair < mostPairs; pair++) {
            Optional<Change> decided = estimate.add(pairs.apply(pair, estimate.wantsExtendedPair()));
            if (decided.isPresent()) {
                return decided.get();
            }
        }
        return estimate.conclude();
    }

    /** Pairs whose log ratios scatter by {@code spread}, and in which the fork launched second is 0.5% slower. */
    private Change trial(double ratio, double spread, int mostPairs, double threshold, int suiteSize) {
        return run(mostPairs, threshold, suiteSize, (pair, extended) -> {
            double log = Math.log(ratio) + spread * random.nextGaussian() + (pair % 2 == 0 ? 0.005 : -0.005);
            Observation time = new Observation("ns/op", 100, 100 * Math.exp(log), log, SystematicError.NONE);
            return new ForkPair(BRIEF, BRIEF, time, time, null, time, List.of(), extended, true, 5e9);
        });
    }

    private Trace noisy(IntToDoubleFunction costNs, boolean steady) {
        return Turns.trace(i -> costNs.applyAsDouble(i) * (1 + 0.002 * random.nextGaussian()), 0, steady);
    }

    private static double share(Supplier<Change> trial, Predicate<Change> test) {
        return Stream.generate(trial).limit(TRIALS).filter(test).count() / (double) TRIALS;
    }

    private static List<String> codes(Change change) {
        return change.caveats().stream().map(Finding::code).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 12, 40})
    void howeverOftenItLooksFalseAlarmsStayWithinTheErrorRate(int mostPairs) {
        // With no threshold to hide behind, every interval that misses is an alarm.
        assertThat(share(
                        () -> trial(1, 0.05, mostPairs, 0, 1),
                        change -> change.verdict().isChange()))
                .isBetween(0.005, 0.05);
    }

    @Test
    void aSuiteSharesOneErrorRate() {
        assertThat(share(
                        () -> trial(1, 0.05, 12, 0, 20),
                        change -> change.verdict().isChange()))
                .isLessThan(0.05 / 20 * 1.5);
    }

    @Test
    void theIntervalAtWhichItStopsCoversTheTruth() {
        assertThat(share(
                        () -> trial(1.02, 0.01, 30, 0.01, 1),
                        change -> change.ratio().low() <= 1.02
                                && 1.02 <= change.ratio().high()))
                .isGreaterThan(0.95);
    }

    @Test
    void findsTwoPercentInTwelvePairsAndTenPercentInSix() {
        assertThat(share(() -> trial(1.02, 0.01, 12, 0.01, 1), change -> change.verdict() == Verdict.REGRESSED))
                .isGreaterThan(0.95);
        assertThat(share(
                        () -> trial(1 / 1.1, 0.01, 12, 0.01, 1),
                        change -> change.verdict() == Verdict.IMPROVED
                                && change.pairs().size() <= 6))
                .isGreaterThan(0.99);
    }

    @Test
    void onePairDecidesNothing() {
        Change change = trial(2, 0, 1, 0.01, 1);

        assertThat(change.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(codes(change)).containsExactly("one-pair");
    }

    @Test
    void theRatioIsOfTotalTimeOverTotalOperationsStallsIncluded() {
        // Nine turns of 1,000 calls at 90 ns, and one in which a stall of 300 us hits the only 1,000.
        List<Turn> turns = new ArrayList<>(Collections.nCopies(9, Turns.quiet(90, 1_000, 0)));
        turns.add(Turns.quiet(3_090, 100, 0));
        turns.add(Turns.quiet(90, 900, 0));
        Change change = run(4, 0.01, 1, (pair, extended) -> pair(BRIEF, new Trace(List.of(), turns, true), extended));

        assertThat(change.verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(List.of(
                        change.baseScore(),
                        change.newScore(),
                        100 * change.ratio().score()))
                .zipSatisfy(
                        List.of(100.0, 120.0, 120.0),
                        (found, wanted) -> assertThat(found).isCloseTo(wanted, within(1e-9)));
        assertThat(change.pairs()).hasSize(4).allMatch(pair -> pair.next().operations() == 10_000);
    }

    @Test
    void aCostThatOnlyAnExtendedPairSeesIsFound() {
        Change change =
                run(12, 0.01, 1, (pair, extended) -> pair(FLAT, noisy(i -> extended ? 117 : 100, true), extended));

        assertThat(change.verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(change.ratio().score()).isCloseTo(1.17, within(0.01));
        assertThat(codes(change)).containsExactly("rare-stalls");
        assertThat(change.pairs().get(0).used()).isFalse();
    }

    @Test
    void aCostThatDriftsIsNeverImproved() {
        Change change = run(8, 0.01, 1, (pair, extended) -> pair(FLAT, noisy(i -> 88 + 0.2 * i, true), extended));

        assertThat(change.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(codes(change)).containsExactly("drifting");
    }

    @Test
    void aCostThatClimbsPastTheBaseIsJudgedByWhereItEnds() {
        // From 10% faster to 10% slower, so that the mean is the base's.
        int turns = FLAT.measured().size();
        IntToDoubleFunction climbing = i -> 90 + 20.0 * i / (turns - 1);
        Change change = run(4, 0.01, 1, (pair, extended) -> pair(FLAT, noisy(climbing, true), true));
        Change alike = run(4, 0.01, 1, (pair, extended) -> pair(noisy(climbing, true), noisy(climbing, true), true));

        assertThat(change.verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(change.ratio().score()).isBetween(1.06, 1.07);
        assertThat(codes(change)).contains("still-rising");
        assertThat(alike.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void forksThatWereNotSteadyCanOnlyRegress() {
        assertThat(Stream.of(50, 100, 200)
                        .map(ns -> run(6, 0.01, 1, (pair, extended) -> pair(FLAT, noisy(i -> ns, false), extended))))
                .allMatch(change -> codes(change).equals(List.of("never-settled")))
                .extracting(Change::verdict)
                .containsExactly(Verdict.INCONCLUSIVE, Verdict.INCONCLUSIVE, Verdict.REGRESSED);
    }

    @Test
    void anUndecidedRowSaysWhatItRulesOutAndWhatAVerdictWouldTake() {
        // The logs are 0.04 +- 0.05 sqrt(4/3). At 97.5%, 14 such pairs clear zero, and each takes 5 s.
        Change change = run(
                4,
                0.01,
                1,
                (pair, extended) ->
                        pair(FLAT, Turns.trace(i -> 100 * Math.exp(pair % 2 == 0 ? 0.09 : -0.01), 0, true), false));
        Change wild =
                run(2, 0.01, 1, (pair, extended) -> pair(FLAT, Turns.trace(i -> 100 + 30 * pair, 0, true), false));

        assertThat(change.caveats())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("rise in cost of more than 17%", "fall of more than 7.7%", "--max-time 70s");
        assertThat(wild.lacksPairs()).isTrue();
    }

    @Test
    void allocationIsComparedBesideTheTimeWithoutJmhsOwn() {
        Change doubled = run(
                4,
                0.01,
                1,
                (pair, extended) -> pair(Turns.trace(i -> 100, 128, true), Turns.trace(i -> 100, 256, true), extended));
        // Twenty calls a turn, each charged with a share of the harness's 600 bytes.
        Change none = run(
                4,
                0.01,
                1,
                (pair, extended) -> pair(Turns.trace(i -> 1e6, 30, true), Turns.trace(i -> 2e6, 60, true), extended));

        assertThat(doubled.verdict()).isEqualTo(Verdict.UNCHANGED);
        assertThat(doubled.allocation().verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(doubled.allocation().ratio().score()).isCloseTo(2, within(1e-9));
        assertThat(none.allocation().verdict()).isEqualTo(Verdict.UNCHANGED);
        assertThat(none.allocation().newScore()).isZero();
    }
}
