package dev.tare.reporter.internal.text;

import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Outcome;
import dev.tare.reporter.internal.compare.Policy;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Splits the rows of a comparison into those that need attention, the most urgent first, and the quiet ones. Rows that
 * run no changed code are in neither.
 */
public record RowGroups(List<Change> attention, List<Change> quiet) {
    /** More rows than this are not read. */
    private static final int MOST_SHOWN = 20;

    /** An undecided row is worth a look from this ratio on. */
    private static final double SUSPICIOUS = 1.1;

    public static RowGroups of(Comparison comparison) {
        Outcome outcome = Outcome.of(comparison);
        Set<Change> urgent = new LinkedHashSet<>(outcome.regressed());
        Stream.of(outcome.unconfirmed(), outcome.failed(), outcome.removed()).forEach(urgent::addAll);
        List<Change> rows = comparison.changes().stream()
                .filter(row -> !row.has(Caveats.SAME_CODE))
                .toList();
        rows.stream()
                .filter(row -> urgency(row, comparison.threshold()) > 0)
                .sorted(Comparator.comparingDouble(row -> -urgency(row, comparison.threshold())))
                .forEach(urgent::add);
        if (outcome.regressed().isEmpty()) {
            // One row of each method that the headline names, since its footnote says why it got no time.
            Set<String> methods = new HashSet<>();
            outcome.unmeasured().stream()
                    .filter(row -> methods.add(row.id().benchmark()))
                    .limit(Headline.MOST_NAMED)
                    .forEach(urgent::add);
        }
        outcome.notRuledOut().stream().filter(Change::isMeasured).forEach(urgent::add);
        Set<Change> shown = urgent.stream()
                .limit(comparison.policy() == null ? Long.MAX_VALUE : MOST_SHOWN)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        return new RowGroups(
                List.copyOf(shown),
                Stream.concat(urgent.stream(), rows.stream())
                        .distinct()
                        .filter(row -> !shown.contains(row))
                        .toList());
    }

    /** 0 for a quiet row. The whole part ranks the reasons, and the fraction the size of the change. */
    private static double urgency(Change row, double threshold) {
        double largest = 0;
        for (Policy.Aspect aspect : Policy.Aspect.values()) {
            Change part =
                    aspect.of(row).filter(each -> each.verdict().isChange()).orElse(null);
            if (part != null) {
                largest = Math.max(
                        largest,
                        (part.verdict() == Verdict.REGRESSED ? 5 : 2)
                                + (aspect == Policy.Aspect.TIME ? 1 : 0)
                                + Math.tanh(Math.abs(Math.log(part.ratio().score()))));
            }
        }
        boolean troubled = Stream.of(Caveats.FAILED, Caveats.UNCONFIRMED, Caveats.TOO_SLOW, Caveats.RESULTS_DIFFER)
                        .anyMatch(row::has)
                || row.ratio().score() > Math.max(SUSPICIOUS, 1 + threshold);
        return Math.max(largest, troubled ? 4 : row.caveats().contains(Caveats.PLANNED) ? 1 : 0);
    }

    /** The quiet rows in a line, such as "12 other benchmarks: 9 unchanged, 3 not timed". */
    public String quietLine(Comparison comparison) {
        Map<String, Long> byWord = quiet.stream()
                .collect(Collectors.groupingBy(
                        row -> ChangeRows.word(row, comparison), LinkedHashMap::new, Collectors.counting()));
        return Words.count(quiet.size(), attention.isEmpty() ? "benchmark" : "other benchmark") + ": "
                + byWord.entrySet().stream()
                        .map(word -> word.getValue() + " " + word.getKey())
                        .collect(Collectors.joining(", "));
    }
}
