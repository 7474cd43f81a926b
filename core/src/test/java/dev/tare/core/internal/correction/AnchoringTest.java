package dev.tare.core.internal.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Runs;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.wire.Labels;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forks read 35 ns, of which 27 are a window that can hide 12. */
class AnchoringTest {

    private static Runs forks(double rawNs) {
        return Runs.averageTime(Runs.steady(rawNs)).windows(1);
    }

    @Test
    void theScoreIsTheMeanOfTheLaunchesWithAnIntervalOverThem() {
        Corrected corrected =
                forks(35).anchored(8, 17.9, 18, 18.1).result().score().corrected();
        double margin = 2.776445 * Math.sqrt((2 * 0.45 * 0.45 + 2 * 0.1 * 0.1) / 4 / 3);

        assertThat(corrected.method()).isEqualTo(Corrected.Method.ANCHORED);
        assertThat(corrected.estimate().score()).isCloseTo(18, within(1e-9));
        assertThat(corrected.estimate().low()).isCloseTo(18 - Math.hypot(3, margin), within(1e-5));
        assertThat(corrected.estimate().high()).isCloseTo(18 + Math.hypot(3, margin), within(1e-5));
        assertThat(corrected.bySubtraction().estimate()).isEqualTo(new Estimate(8, 7, 21));
    }

    @Test
    void throughputIsTheInverse() {
        Runs runs = new Runs(Mode.THROUGHPUT, "ops/us", 1, Runs.steady(1_000 / 35.0)).windows(1);

        assertThat(runs.anchored(8, 20, 20).result().score().best().score()).isCloseTo(50, within(1e-9));
    }

    @Test
    void launchesThatCostMoreThanTheForksAreNotBelieved() {
        Result result = forks(35).anchored(30, 40, 40).result();

        assertThat(result.score().corrected().method()).isEqualTo(Corrected.Method.SUBTRACTED);
        assertThat(result.findings()).extracting(Finding::code).contains("not-anchored");
    }

    @Test
    void costThatOnlyTheForksHaveStaysInTheScore() {
        Corrected corrected = forks(176).anchored(8, 16, 16).result().score().corrected();

        assertThat(corrected.estimate().score()).isCloseTo(176 - 27 + (16 - 8), within(1e-9));
        assertThat(corrected.remeasured().amortisedNs()).isCloseTo(176 - 27 - 8, within(1e-9));
    }

    @Test
    void timeWithoutAProcessorIsNotTheProgramsCost() {
        Runs runs = forks(70).with(Labels.STARVED, 0.5).anchored(8, 18);

        assertThat(runs.result().score().best().score()).isCloseTo(18, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        // What recurs all through the launch counts, even where the placement of the forks' code hides it.
        "35, 4, 4, 22",
        // A rare event counts as far as the forks confirm it.
        "39, 5, 0, 22",
        // An interruption of the launch does not.
        "35, 9, 0, 18",
        // A small excess of the forks alone may be placement.
        "39, 0, 0, 18"
    })
    void amortisedCostNeedsAWitnessThatTheMachineCannotFake(
            double rawNs, double excessNs, double recurringNs, double expectedNs) {
        Estimate corrected = forks(rawNs)
                .anchored(8, 18)
                .with(Labels.EXCESS + ".1", excessNs)
                .with(Labels.RECURRING + ".1", recurringNs)
                .result()
                .score()
                .best();

        assertThat(corrected.score()).isCloseTo(expectedNs, within(1e-9));
        assertThat(corrected.high()).isGreaterThanOrEqualTo(rawNs - 27 + (18 - 8));
    }

    @Test
    void aFileThatOnlyStatesItsScoreIsTakenAtItsWord() {
        Runs subtracted = Runs.averageTime(Runs.steady(35)).with(Labels.CORRECTED, 8);
        assertThat(subtracted.result().score().best().score()).isEqualTo(8);

        Result anchored =
                subtracted.with(Labels.ANCHORED, 18).with(Labels.IN_LOOP, 9).result();
        assertThat(anchored.score().best().score()).isEqualTo(18);
        assertThat(anchored.metrics().get("in-loop").estimate().score()).isEqualTo(9);
        assertThat(anchored.findings()).isEmpty();
    }

    @Test
    void onlyWorkThatAWindowCouldNoticeablyHideIsWorthALaunch() {
        assertThat(Stream.of(35, 427, 1_027)
                        .map(raw -> Anchoring.couldMatter(forks(raw).result().measurement(), "")))
                .containsExactly(true, true, false);
    }

    @Test
    void aScoreThatABusyMachineInflatedDoesNotRuleTheLaunchOut() {
        assertThat(Stream.of(0.1, 0.85)
                        .map(share -> Anchoring.couldMatter(
                                forks(2_000)
                                        .with(Labels.STARVED, share)
                                        .result()
                                        .measurement(),
                                "")))
                .containsExactly(false, true);
    }

    @Test
    void aPauseThatBlocksIsNamedInPlaceOfTheClock() {
        assertThat(forks(447).with(Labels.BLOCKED, 0.9).result().findings())
                .extracting(Finding::code)
                .containsExactly("cold-after-pause");
        assertThat(forks(5e6).with(Labels.BLOCKED, 0.9).result().findings()).isEmpty();
    }

    @Test
    void aLoopOfTheCallsAloneGivesASecondAnswerWithTheSameAmortisedCost() {
        Runs runs = forks(37).anchored(8, 18).with(Labels.LOOP_COST + ".1", 9).with(Labels.RECURRING + ".1", 2);
        assertThat(runs.result().metrics()).isEmpty();

        Result result = runs.with(Labels.BARE_LOOP, 1).result();
        assertThat(result.score().best().score()).isEqualTo(20);
        assertThat(result.metrics().get("in-loop").estimate().score()).isEqualTo(11);
    }
}
