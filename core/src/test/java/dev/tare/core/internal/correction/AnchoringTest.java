package dev.tare.core.internal.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Runs;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.wire.Labels;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The forks read 35 ns, of which 27 are a window that can hide 12. */
class AnchoringTest {

    private static Runs forks(double rawNs) {
        return Runs.averageTime(Runs.steady(rawNs)).windows(1);
    }

    @Test
    void theScoreIsTheMeanOfTheLaunchesWithAnIntervalOverThem() {
        Corrected corrected =
                forks(35).anchored(8, 17.9, 18, 18.1).result().score().corrected();
        double margin = 2.776445 * Math.sqrt((2 * 0.2 * 0.2 + 2 * 0.1 * 0.1) / 4 / 3);

        assertThat(corrected.method()).isEqualTo(Corrected.Method.ANCHORED);
        assertThat(corrected.estimate().score()).isCloseTo(18, within(1e-9));
        assertThat(corrected.estimate().low()).isCloseTo(18 - Math.hypot(1, margin), within(1e-5));
        assertThat(corrected.estimate().high()).isCloseTo(18 + Math.hypot(2.2, margin), within(1e-5));
        assertThat(corrected.bySubtraction().estimate()).isEqualTo(new Estimate(8, 7, 21));
    }

    @Test
    void throughputIsTheInverse() {
        Runs runs = new Runs(Mode.THROUGHPUT, "ops/us", 1, Runs.steady(1_000 / 35.0)).windows(1);

        assertThat(runs.anchored(8, 20, 20).result().score().best().score()).isCloseTo(50, within(1e-9));
    }

    @Test
    void launchesThatRanAnotherProgramThanTheForksAreNotBelieved() {
        for (Runs runs : List.of(forks(35).anchored(30, 40, 40), forks(127).anchored(60, 70, 70))) {
            assertThat(runs.result().score().corrected().method()).isEqualTo(Corrected.Method.SUBTRACTED);
            assertThat(runs.result().findings()).extracting(Finding::code).contains("not-anchored");
        }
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
    void theIntervalReachesDownToALoopThatOverlapsTheCalls() {
        Runs runs = forks(35).anchored(8, 18).with("tare.anchor.loop.1", 9);
        Corrected corrected = runs.result().score().corrected();
        assertThat(corrected.estimate().score()).isEqualTo(18);
        assertThat(corrected.estimate().low()).isCloseTo(9 - 4.302653 * 0.2, within(1e-5));
        assertThat(corrected.calibration().low()).isEqualTo(17);
    }
}
