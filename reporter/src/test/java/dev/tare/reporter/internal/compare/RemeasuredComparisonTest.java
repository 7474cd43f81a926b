package dev.tare.reporter.internal.compare;

import static dev.tare.core.internal.model.Runs.counted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Runs;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.wire.FigureEncoder;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Comparisons of what probes have measured: anchored scores and instruction counts. */
class RemeasuredComparisonTest {
    private static Runs forks(double rawNs) {
        return Runs.averageTime(Runs.steady(rawNs)).windows(1);
    }

    private static Change compare(Runs base, Runs next) {
        return Comparison.of(List.of(base.result()), List.of(next.result()), 0.05, Confidence.DEFAULT)
                .changes()
                .get(0);
    }

    private static Change change(Result base, Result next) {
        return MetricComparison.of(List.of(base), List.of(next), Counts.INSTRUCTIONS, 0.005, Confidence.DEFAULT)
                .changes()
                .get(0);
    }

    @Test
    void oneMethodIsNeverComparedWithTheOther() {
        Change both = compare(forks(35).anchored(8, 18, 18), forks(44).anchored(17, 27, 27));
        Change one = compare(forks(35), forks(35).anchored(8, 18, 18));

        assertThat(both.ratio().score()).isCloseTo(1.5, within(1e-9));
        assertThat(one.ratio().score()).isEqualTo(1);
        assertThat(one.caveats()).extracting(Finding::code).containsExactly("subtracted-only");
    }

    @Test
    void aChangeMustStandOutFromTheRoundsOwnRange() {
        assertThat(change(counted(1000, 1000), counted(1010, 1010)).verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(change(counted(1000, 1000), counted(990, 990)).verdict()).isEqualTo(Verdict.IMPROVED);
        assertThat(change(counted(1000, 1000), counted(1001, 1002)).verdict()).isEqualTo(Verdict.UNCHANGED);
        assertThat(change(counted(990, 1010), counted(1010, 1010)).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(change(counted(0, 0), counted(0.02, 0.02)).verdict()).isEqualTo(Verdict.UNCHANGED);
        assertThat(change(counted(0, 0), counted(9, 9)).verdict()).isEqualTo(Verdict.REGRESSED);
    }

    @Test
    void aCountThatHasGoneIsAFailure() {
        Result failed = Runs.averageTime(Runs.steady(10))
                .with(FigureEncoder.countFlaw(CountFlaw.FAILED, 1).label(), 1)
                .result();

        assertThat(failed.findings()).extracting(Finding::code).containsExactly("icount-failed");
        assertThat(change(counted(5, 5), failed).hasFailed()).isTrue();
    }
}
