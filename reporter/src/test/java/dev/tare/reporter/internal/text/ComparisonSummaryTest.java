package dev.tare.reporter.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Policy;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.write.MarkdownWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The first lines of a gate's report, which may be all that is read of it. */
class ComparisonSummaryTest {
    private static final Change SAME = Change.sameCode(id("same"));
    private static final Change FAILED = Change.failed(id("fails"), "It threw.");
    private static final Change UNTIMED = Change.notMeasured(id("waits"), "No time was left.");
    private static final Change UNBOUNDED = row("open", Verdict.INCONCLUSIVE, Double.NaN, 1, Double.NaN);
    private static final Change CLOSE = row("close", Verdict.UNCHANGED, 0.98, 1, 1.021);
    private static final Change FASTER = row("faster", Verdict.IMPROVED, 0.4, 0.5, 0.6);

    private static BenchmarkId id(String method) {
        return new BenchmarkId("a.B." + method, Mode.AVERAGE_TIME, Map.of(), 1);
    }

    private static Change row(String method, Verdict verdict, double low, double ratio, double high) {
        return new Change(id(method), "ns/op", 100, 100 * ratio, new Estimate(ratio, low, high), verdict, List.of());
    }

    private static ComparisonSummary summary(Change... rows) {
        return new ComparisonSummary(
                new Comparison(List.of(rows), 0.05, Confidence.DEFAULT, List.of(), List.of(), null));
    }

    private static String headline(Change... rows) {
        return summary(rows).headline(name -> "<" + name + ">");
    }

    @Test
    void theWorstRegressionLeads() {
        Change slower = row("slower", Verdict.REGRESSED, 1.1, 1.2, 1.9);
        Change slowest = row("slowest", Verdict.REGRESSED, 1.4, 1.5, 1.6);

        assertThat(headline(FASTER, slower)).isEqualTo("<B.slower (avgt)> costs 20% more.");
        assertThat(headline(slower, slowest, FAILED))
                .isEqualTo("<B.slowest (avgt)> costs 50% more, and 1 other regressed too.");
    }

    @Test
    void whatIsRuledOutIsTheHighestEndRoundedUp() {
        assertThat(headline(SAME, CLOSE, FASTER)).isEqualTo("No regression was found: nothing is more than 3% slower.");
        assertThat(headline(FASTER)).isEqualTo("No regression was found: nothing is slower.");
    }

    @Test
    void nothingIsRuledOutForARowWithoutAUsefulInterval() {
        assertThat(headline(CLOSE, UNBOUNDED, row("wild", Verdict.INCONCLUSIVE, 0, 0.5, 4.49e76), SAME))
                .endsWith("among the 1 of 3 that could be bounded, nothing is more than 3% slower.");
        assertThat(headline(UNBOUNDED, SAME)).endsWith("but none could be ruled out.");
    }

    private static String gate(Policy policy, Change... rows) {
        return new ComparisonSummary(new Comparison(
                        List.of(rows), 0.05, Confidence.DEFAULT, List.of(), List.of(), null, List.of(), policy))
                .headline(name -> name);
    }

    @Test
    void theGateOpensWithItsOutcome() {
        Change suspect = row("suspect", Verdict.INCONCLUSIVE, Double.NaN, 2.15, Double.NaN)
                .with(Caveats.UNCONFIRMED_TIME);
        Change counted = CLOSE.counted(row("close", Verdict.UNCHANGED, 1.0021, 1.0021, 1.0021));

        assertThat(gate(Policy.USUAL, CLOSE, suspect)).startsWith("Not passed: B.suspect (avgt) looks 115% slower");
        assertThat(gate(Policy.USUAL, counted))
                .startsWith("Passed.")
                .endsWith("3% slower. Counted work has risen by at most 0.3%.");
        assertThat(gate(Policy.USUAL, CLOSE, UNTIMED)).startsWith("Not passed: B.waits could not be measured");
        assertThat(gate(
                        Policy.USUAL,
                        CLOSE,
                        UNTIMED.with(Caveats.of(Caveats.SAME_WORK, "")),
                        FAILED.with(Caveats.of(Caveats.ADVISORY, ""))))
                .startsWith("Passed.");
    }

    @Test
    void thePolicySaysWhatFails() {
        Change wasteful = CLOSE.explained(Explanation.NONE, row("close", Verdict.REGRESSED, 2, 2, 2));

        assertThat(gate(Policy.USUAL, wasteful)).startsWith("Passed.");
        assertThat(gate(new Policy(Set.of(Policy.Aspect.TIME, Policy.Aspect.ALLOCATION), Double.NaN, false), wasteful))
                .isEqualTo("Failed: B.close (avgt) allocates 100% more.");
        assertThat(gate(new Policy(Set.of(Policy.Aspect.WORK), Double.NaN, false), CLOSE))
                .startsWith("Not passed");
        assertThat(gate(new Policy(Set.of(Policy.Aspect.TIME), 0.02, false), CLOSE, FASTER))
                .isEqualTo("Not passed: B.close (avgt) could not be shown to be less than 2% slower.");
    }

    @Test
    void aLargeSuiteFitsOnAScreenAndOpensWithWhatNeedsAttention() throws IOException {
        List<Change> rows = new ArrayList<>(IntStream.range(0, 4_763)
                .mapToObj(i -> Change.notMeasured(id("m" + i), "No time was left."))
                .toList());
        rows.add(row("slower", Verdict.REGRESSED, 1.1, 1.2, 1.3));
        Comparison comparison =
                new Comparison(rows, 0.05, Confidence.DEFAULT, List.of(), List.of(), null, List.of(), Policy.USUAL);
        StringWriter text = new StringWriter();
        StringWriter markdown = new StringWriter();
        new ComparisonText(Style.PLAIN).write(comparison, text);
        MarkdownWriter.write(comparison, markdown);

        assertThat(List.of(text.toString(), markdown.toString()))
                .allSatisfy(report -> assertThat(report)
                        .hasSizeLessThan(1_000)
                        .contains("4763 not timed", "Geometric mean of 1 ratio:")
                        .containsSubsequence("Failed", "B.slower", "4763 other benchmarks"));
    }

    @Test
    void aMethodThatKeepsTheRunFromPassingIsNotFolded() {
        Comparison comparison = new Comparison(
                List.of(CLOSE, UNTIMED), 0.05, Confidence.DEFAULT, List.of(), List.of(), null, List.of(), Policy.USUAL);

        assertThat(RowGroups.of(comparison)).isEqualTo(new RowGroups(List.of(UNTIMED), List.of(CLOSE)));
    }

    @Test
    void aRunThatTimedNothingSaysWhy() {
        assertThat(headline(SAME)).isEqualTo("Nothing had to be timed.");
        assertThat(headline(SAME, FAILED, UNTIMED)).isEqualTo("<B.fails (avgt)> failed.");
        assertThat(headline(Change.oneSided(id("added"), "ns/op", 1, true))).startsWith("Nothing was compared");
    }

    @Test
    void gapsAndTheSelectionAreStatedOnlyWhereThereAreAny() {
        assertThat(summary(CLOSE).gaps()).isEmpty();
        assertThat(summary(CLOSE).selection()).isEmpty();
        assertThat(summary(FAILED, UNTIMED, CLOSE.with(Caveats.of(Caveats.RESULTS_DIFFER, "4 and 5.")))
                        .gaps())
                .containsExactly(
                        "1 benchmark failed, and could not be compared.",
                        "1 benchmark was not measured.",
                        "The two sides give different answers in 1 benchmark.");
        assertThat(summary(SAME, CLOSE.reaching(List.of("a.Lib.f"))).selection())
                .contains("1 of 2 benchmarks runs changed code.");
    }
}
