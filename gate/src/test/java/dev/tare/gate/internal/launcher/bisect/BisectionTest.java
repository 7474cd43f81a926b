package dev.tare.gate.internal.launcher.bisect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Searches in made-up repositories, whose commits are numbered and whose costs are known. */
class BisectionTest implements Bisection.Commits {
    private static final BenchmarkId ID = new BenchmarkId("a.B.c", Mode.AVERAGE_TIME, Map.of(), 1);

    private final Map<Integer, List<Integer>> merges = new HashMap<>();
    private final Set<Integer> broken = new HashSet<>();
    private Set<Integer> slowing = Set.of(17);
    private IntPredicate reached = commit -> true;
    private boolean misleads;
    private int timed;
    private int affordable = 100;

    private Bisected search() {
        Bisection search = new Bisection(this, 0.03);
        search.run("0", "30");
        return search.outcome();
    }

    @Test
    void namesAnyCommitInFewComparisons() {
        for (int commit = 1; commit <= 30; commit++) {
            slowing = Set.of(commit);
            timed = 0;
            assertThat(search().commit()).isEqualTo(Integer.toString(commit));
            assertThat(timed).isLessThanOrEqualTo(7);
        }
    }

    @Test
    void timesOnlyTheEndsAndTheConfirmationIfNothingElseIsReached() {
        reached = commit -> commit == 17;
        assertThat(search().commit()).isEqualTo("17");
        assertThat(timed).isEqualTo(2);
    }

    @Test
    void saysSoIfTheEndsDoNotDiffer() {
        slowing = Set.of();
        assertThat(search())
                .matches(outcome -> outcome.commit() == null
                        && outcome.candidates().isEmpty()
                        && outcome.conclusion().contains("do not differ"));
    }

    @Test
    void stepsRoundWhatDoesNotBuildAndListsWhatItThenCannotTellApart() {
        broken.add(15);
        assertThat(search().commit()).isEqualTo("17");
        broken.add(16);
        assertThat(search().commit()).isNull();
        assertThat(search().candidates()).containsExactly("15", "16", "17");
    }

    @Test
    void followsAMergeIntoItsBranch() {
        merges.put(20, List.of(14, 19));
        merges.put(15, List.of(10));
        assertThat(search().commit()).isEqualTo("17");
        slowing = Set.of(20);
        assertThat(search().commit()).isEqualTo("20");
    }

    @Test
    void aMisleadingComparisonOrAShortBudgetGivesCandidatesThatHoldTheCommit() {
        misleads = true;
        assertThat(search())
                .matches(outcome ->
                        outcome.commit() == null && outcome.candidates().contains("17"));
        misleads = false;
        timed = 0;
        affordable = 2;
        assertThat(search().candidates()).hasSize(15).contains("17");
    }

    private Set<Integer> history(String commit) {
        Set<Integer> all = new TreeSet<>(Set.of(Integer.valueOf(commit)));
        parents(commit).forEach(parent -> all.addAll(history(parent)));
        return all;
    }

    @Override
    public List<String> line(String old, String next) {
        return Stream.iterate(
                        next,
                        commit -> !history(old).contains(Integer.valueOf(commit)),
                        commit -> parents(commit).get(0))
                .sorted(Comparator.comparing(Integer::valueOf))
                .toList();
    }

    @Override
    public List<String> between(String old, String next) {
        return history(next).stream()
                .filter(Predicate.not(history(old)::contains))
                .map(String::valueOf)
                .toList();
    }

    @Override
    public List<String> parents(String commit) {
        int number = Integer.parseInt(commit);
        return merges.getOrDefault(number, number == 0 ? List.of() : List.of(number - 1)).stream()
                .map(String::valueOf)
                .toList();
    }

    @Override
    public Optional<String> mergeBase(String one, String other) {
        return history(one).stream()
                .filter(history(other)::contains)
                .max(Integer::compare)
                .map(String::valueOf);
    }

    @Override
    public boolean builds(String commit) {
        return !broken.contains(Integer.valueOf(commit));
    }

    @Override
    public boolean sameCode(String base, String next) {
        return between(base, next).stream().mapToInt(Integer::parseInt).noneMatch(reached);
    }

    @Override
    public Change compare(String base, String next, double threshold, int parts) {
        boolean slower = between(base, next).stream().map(Integer::valueOf).anyMatch(slowing::contains);
        boolean wrong = ++timed == 2 && misleads;
        return new Change(
                ID,
                "ns/op",
                1,
                1,
                Estimate.around(slower == wrong ? 1 : 1.15, 0.01),
                wrong ? Verdict.INCONCLUSIVE : slower ? Verdict.REGRESSED : Verdict.UNCHANGED,
                List.of());
    }

    @Override
    public boolean hasTime() {
        return timed < affordable;
    }
}
