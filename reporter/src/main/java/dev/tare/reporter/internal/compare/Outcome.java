package dev.tare.reporter.internal.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Whether a comparison passes, and which rows keep it from that. It is the one source of the exit code and the
 * headline. Rows that are advisory or accepted are in none of its lists.
 *
 * @param regressed the worst first
 * @param unconfirmed those that look much slower and were not cleared, the worst first
 * @param unmeasured the rows of the methods that were selected, and of which no row was measured
 * @param notRuledOut those that were not shown to stay below the policy's limit
 * @param removed those that the new side lacks, if the policy minds
 */
public record Outcome(
        List<Change> regressed,
        List<Change> unconfirmed,
        List<Change> failed,
        List<Change> unmeasured,
        List<Change> notRuledOut,
        List<Change> removed) {
    public static Outcome of(Comparison comparison) {
        Policy policy = Objects.requireNonNullElse(comparison.policy(), Policy.USUAL);
        List<Change> rows =
                comparison.changes().stream().filter(row -> !row.isExcused()).toList();
        List<Change> selected = comparison.matched().changes().stream()
                .filter(row -> !row.isExcused() && !row.has(Caveats.SAME_CODE) && !row.hasFailed())
                .toList();
        boolean byTime = policy.failOn().contains(Policy.Aspect.TIME);
        Set<String> timed = methods(comparison.changes(), Change::isMeasured);
        Set<String> counted = methods(comparison.changes(), row -> row.work() != null);
        return new Outcome(
                rows.stream()
                        .filter(row -> policy.regression(row).isPresent())
                        .sorted(Comparator.comparing((Change row) ->
                                        policy.regression(row).orElseThrow().getKey())
                                .thenComparing(row -> -policy.regression(row)
                                        .orElseThrow()
                                        .getValue()
                                        .ratio()
                                        .score()))
                        .toList(),
                selected.stream()
                        .filter(row -> byTime && row.has(Caveats.UNCONFIRMED))
                        .sorted(Comparator.comparingDouble(row -> -row.ratio().score()))
                        .toList(),
                rows.stream().filter(Change::hasFailed).toList(),
                selected.stream()
                        .filter(row -> (!policy.failOn().equals(Set.of(Policy.Aspect.WORK))
                                        && row.has(Caveats.NOT_MEASURED)
                                        && !row.has(Caveats.SAME_WORK)
                                        && !timed.contains(row.id().benchmark()))
                                || (policy.failOn().contains(Policy.Aspect.WORK)
                                        && !counted.contains(row.id().benchmark())))
                        .toList(),
                selected.stream()
                        .filter(row -> !Double.isNaN(policy.ruleOut()) && !row.isShownBelow(policy.ruleOut()))
                        .toList(),
                rows.stream()
                        .filter(row -> policy.failOnRemoved() && row.verdict() == Verdict.REMOVED)
                        .toList());
    }

    /** The rows that keep the run from passing although they have not been shown to regress. */
    public List<Change> open() {
        return Stream.of(unconfirmed, failed, unmeasured, notRuledOut, removed)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    public List<String> unmeasuredMethods() {
        return unmeasured.stream().map(row -> row.id().shortName()).distinct().toList();
    }

    private static Set<String> methods(List<Change> rows, Predicate<Change> chosen) {
        return rows.stream().filter(chosen).map(row -> row.id().benchmark()).collect(Collectors.toSet());
    }
}
