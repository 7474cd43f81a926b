package dev.tare.reporter.internal.timeseries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Estimate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StepEvidenceTest {
    /** Twenty runs whose level doubles at one of them. */
    private static HistorySteps.AtCommit step(
            int at, IntFunction<String> commit, IntToLongFunction seconds, IntFunction<String> tree) {
        List<StoredValue> points = IntStream.range(0, 20)
                .mapToObj(run -> new StoredValue(
                        Instant.ofEpochSecond(seconds.applyAsLong(run)),
                        commit.apply(run),
                        Estimate.around(run < at ? 10 : 20, Double.NaN),
                        "",
                        tree.apply(run)))
                .toList();
        return HistorySteps.of(List.of(new Timeline(
                        new BenchmarkId("a.B.c", Mode.AVERAGE_TIME, Map.of(), 1),
                        "",
                        Measure.LATENCY,
                        "ns/op",
                        false,
                        points)))
                .commits()
                .get(0);
    }

    @Test
    void whereEachJobMeasuresAPairOnlyAStepWithinAJobIsTheCodes() {
        IntFunction<String> labels = run -> "c" + run / 2 + (run % 2 == 0 ? "~1" : "");

        assertThat(step(10, labels, run -> 3_600L * run, run -> "").isMachineLikely())
                .isTrue();
        assertThat(step(10, run -> "c" + run, run -> 3_600L * (run / 2) + run % 2, run -> "")
                        .note())
                .contains("between two jobs");
        assertThat(step(11, labels, run -> 3_600L * run, run -> "").isMachineLikely())
                .isFalse();
    }

    @Test
    void aStepBetweenEqualTreesIsTheMachinesAndNeedsNoBisection() {
        HistorySteps.AtCommit step =
                step(10, run -> "c" + run, run -> 3_600L * run, run -> "t" + (run == 10 ? 9 : run));

        assertThat(step.isMachineLikely()).isTrue();
        assertThat(step.steps().get(0).bisectCommand()).isEmpty();
    }

    @Test
    void oneSeriesAloneCannotTell() {
        HistorySteps.AtCommit step = step(10, run -> "c" + run, run -> 3_600L * run, run -> "");

        assertThat(step.isMachineLikely()).isFalse();
        assertThat(step.note()).contains("cannot tell");
    }
}
