package dev.tare.gate.internal.launcher.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Runs;
import dev.tare.gate.internal.pacing.Trace;
import dev.tare.gate.internal.pacing.Turn;
import dev.tare.gate.internal.pacing.Turns;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.MeasuredPair;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The verdict of one row, from pairs with known answers. */
class PairedRowTest {
    private static final Result RESULT = Runs.averageTime(Runs.steady(100)).result();
    private static final Trace FLAT = Turns.trace(i -> 100, 0, true);
    private static final Trace BRIEF = new Trace(List.of(), List.of(Turns.quiet(100, 1e6, 0)), true);

    private final Random random = new Random(1);

    private static Change run(int mostPairs, Function<Boolean, Trace> base, BiFunction<Integer, Boolean, Trace> next) {
        return run(mostPairs, Prior.NONE, base, next);
    }

    private static Change run(
            int mostPairs, Prior prior, Function<Boolean, Trace> base, BiFunction<Integer, Boolean, Trace> next) {
        return Suites.one(
                Suites.rules(1, 0.01, 5 * mostPairs),
                prior,
                (row, pair, extended) -> ForkPair.of(
                                new ForkPair.Recorded(base.apply(extended), RESULT),
                                new ForkPair.Recorded(next.apply(pair, extended), RESULT),
                                null,
                                extended,
                                true,
                                5e9)
                        .orElseThrow());
    }

    private Trace noisy(IntToDoubleFunction costNs, boolean steady) {
        return Turns.trace(i -> costNs.applyAsDouble(i) * (1 + 0.002 * random.nextGaussian()), 0, steady);
    }

    private static List<String> codes(Change change) {
        return change.caveats().stream().map(Finding::code).toList();
    }

    @Test
    void theLargerAChangeIsTheFewerPairsItNeeds() {
        assertThat(Stream.of(1_000, 220, 150)
                        .map(ns -> run(
                                20,
                                any -> FLAT,
                                (pair, extended) -> Turns.trace(i -> ns * (pair % 2 == 0 ? 1.03 : 0.97), 0, true))))
                .allMatch(change -> change.verdict() == Verdict.REGRESSED)
                .extracting(change -> change.pairs().size())
                .containsExactly(1, 2, 3);
    }

    @Test
    void aLargeSlowdownThatTimeRanOutOnIsUnconfirmed() {
        Change change = run(1, any -> FLAT, (pair, extended) -> Turns.trace(i -> 191, 0, true));

        assertThat(change.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(codes(change)).containsExactly("unconfirmed");
    }

    private static Verdict allocation(double ratioInProbe, int bytes) {
        return run(
                        1,
                        new Prior(Prior.Reason.CHANGED_CODE, 0, Math.log(ratioInProbe), 0, 5e9),
                        any -> Turns.trace(i -> 100, 100, true),
                        (pair, extended) -> Turns.trace(i -> 100, bytes, true))
                .allocation()
                .verdict();
    }

    @Test
    void onePairDecidesAllocationIfTheProbeAgrees() {
        assertThat(allocation(3, 483)).isEqualTo(Verdict.REGRESSED);
        assertThat(allocation(1, 100)).isEqualTo(Verdict.UNCHANGED);
        assertThat(allocation(1, 483)).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(allocation(Double.NaN, 483)).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void theTestsOfARowNeverSpendMoreThanItsShare() {
        for (int last = 2; last <= 200; last++) {
            assertThat(IntStream.range(2, last)
                                    .mapToDouble(AlphaSpending::interim)
                                    .sum()
                            + AlphaSpending.last(last))
                    .isLessThanOrEqualTo(1 + 1e-12);
        }
    }

    @Test
    void aRowStopsWhenTheTimeLeftCannotDecideIt() {
        Change change =
                run(20, any -> FLAT, (pair, extended) -> noisy(i -> 100 * Math.exp(pair % 2 == 0 ? 0.1 : -0.1), true));

        assertThat(change.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(change.pairs()).hasSizeBetween(6, 10);
    }

    @Test
    void theRatioIsOfTotalTimeOverTotalOperationsStallsIncluded() {
        // Nine turns of 1,000 calls at 90 ns, and one in which a stall of 300 us hits the only 1,000.
        List<Turn> turns = new ArrayList<>(Collections.nCopies(9, Turns.quiet(90, 1_000, 0)));
        turns.add(Turns.quiet(3_090, 100, 0));
        turns.add(Turns.quiet(90, 900, 0));
        Change change = run(4, any -> BRIEF, (pair, extended) -> new Trace(List.of(), turns, true));

        assertThat(change.verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(List.of(
                        change.baseScore(),
                        change.newScore(),
                        100 * change.ratio().score()))
                .zipSatisfy(
                        List.of(100.0, 120.0, 120.0),
                        (found, wanted) -> assertThat(found).isCloseTo(wanted, within(1e-9)));
        assertThat(change.pairs()).isNotEmpty().allMatch(pair -> pair.next().operations() == 10_000);
    }

    @Test
    void aCostThatOnlyAnExtendedPairSeesIsFound() {
        Change change = run(12, any -> FLAT, (pair, extended) -> noisy(i -> extended ? 117 : 100, true));

        assertThat(change.verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(change.ratio().score()).isCloseTo(1.17, within(0.01));
        assertThat(codes(change)).containsExactly("rare-stalls");
        assertThat(change.pairs().get(0).used()).isFalse();
    }

    @Test
    void aCostThatDriftsIsNeverImproved() {
        Change change = run(8, any -> FLAT, (pair, extended) -> noisy(i -> 80 + 0.2 * i, true));

        assertThat(change.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(codes(change)).contains("not-steady");
    }

    @Test
    void aCostThatClimbsPastTheBaseIsJudgedByWhereItEnds() {
        // From 10% faster to 10% slower, so that the mean is the base's.
        int turns = FLAT.measured().size();
        IntToDoubleFunction climbing = i -> 90 + 20.0 * i / (turns - 1);
        Change change = run(10, any -> FLAT, (pair, extended) -> noisy(extended ? climbing : i -> 90, true));
        Change alike = run(10, any -> noisy(climbing, true), (pair, extended) -> noisy(climbing, true));

        assertThat(change.verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(change.ratio().score()).isBetween(1.06, 1.07);
        assertThat(alike.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void forksThatWereNotSteadyCanOnlyRegress() {
        assertThat(Stream.of(50, 100, 200).map(ns -> run(6, any -> FLAT, (pair, extended) -> noisy(i -> ns, false))))
                .allMatch(change -> codes(change).equals(List.of("not-steady")))
                .extracting(Change::verdict)
                .containsExactly(Verdict.INCONCLUSIVE, Verdict.INCONCLUSIVE, Verdict.REGRESSED);
    }

    @Test
    void anUndecidedRowSaysWhatAVerdictWouldTake() {
        // The logs are 0.04 +- 0.05 sqrt(4/3). At 97.5%, 14 such pairs clear zero, and each takes 5 s.
        Change change = run(
                4,
                any -> FLAT,
                (pair, extended) -> Turns.trace(i -> 100 * Math.exp(pair % 2 == 0 ? 0.09 : -0.01), 0, true));

        assertThat(change.ratio().high()).isCloseTo(1.141, within(0.001));
        assertThat(change.caveats())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .containsPattern("--max-time [78]0s");
    }

    @Test
    void allocationIsComparedBesideTheTimeWithoutJmhsOwn() {
        Change doubled =
                run(4, any -> Turns.trace(i -> 100, 128, true), (pair, extended) -> Turns.trace(i -> 100, 256, true));
        // Twenty calls a turn, each charged with a share of the harness's 600 bytes.
        Change none =
                run(4, any -> Turns.trace(i -> 1e6, 30, true), (pair, extended) -> Turns.trace(i -> 1e6, 60, true));

        assertThat(doubled.verdict()).isEqualTo(Verdict.UNCHANGED);
        assertThat(doubled.allocation().verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(doubled.allocation().ratio().score()).isCloseTo(2, within(1e-9));
        assertThat(none.allocation().verdict()).isEqualTo(Verdict.UNCHANGED);
        assertThat(none.allocation().newScore()).isZero();
    }

    @Test
    void oneSteadyPairDecidesAFiftyfoldDifference() {
        Change row = run(10, extended -> FLAT, (pair, extended) -> Turns.trace(i -> 2, 0, pair > 0));
        assertThat(row.verdict()).isEqualTo(Verdict.IMPROVED);
        assertThat(row.pairs()).extracting(MeasuredPair::used).containsExactly(false, true);
    }

    @Test
    void turnsAreComparedWithoutTheirClockWindowsOnlyIfBothSidesAreCorrected() {
        ForkPair.Recorded base = new ForkPair.Recorded(
                Turns.corrected(127, 100),
                Runs.averageTime(Runs.steady(127)).windows(1).result());
        ForkPair.Recorded corrected = new ForkPair.Recorded(
                Turns.corrected(227, 200),
                Runs.averageTime(Runs.steady(227)).windows(1).result());
        ForkPair.Recorded raw = new ForkPair.Recorded(
                Turns.corrected(381, Double.NaN),
                Runs.averageTime(Runs.steady(381)).result());

        ForkPair both = ForkPair.of(base, corrected, null, false, true, 0).orElseThrow();
        ForkPair mixed = ForkPair.of(base, raw, null, false, true, 0).orElseThrow();

        assertThat(Math.exp(both.compared().log())).isCloseTo(2, within(1e-9));
        assertThat(Math.exp(mixed.compared().log())).isCloseTo(3, within(1e-9));
        assertThat(mixed.caveats()).containsExactly(Caveats.RAW_ONLY);
    }
}
