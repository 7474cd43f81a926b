package dev.tare.reporter.internal.text;

import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The first lines of a comparison, for every format that people read. */
public record ComparisonSummary(Comparison comparison) {
    private static final int MOST_NAMED = 5;

    /** The words for rows, in the order in which they are counted. */
    private static final List<String> WORDS = List.of(
            "regressed",
            "unconfirmed",
            "failed",
            "improved",
            "unchanged",
            "inconclusive",
            "not timed",
            "not counted",
            "planned",
            "added",
            "removed");

    /** Such as "3 of 58 benchmarks run changed code."; empty if every row was to be timed anyway. */
    public Optional<String> selection() {
        long selected = count(change -> !change.reaches().isEmpty());
        long doubtful = count(change -> change.has(Caveats.DOUBTFUL));
        long all = selected + doubtful + count(change -> change.has(Caveats.SAME_CODE));
        return all == 0
                ? Optional.empty()
                : Optional.of(selected + " of " + Words.count(all, "benchmark") + (selected == 1 ? " runs" : " run")
                        + " changed code"
                        + (doubtful == 0
                                ? "."
                                : ", and " + doubtful + (doubtful == 1 ? " is" : " are") + " doubtful."));
    }

    /** The outcome and its reason. Takes how to set off the name of a benchmark. */
    public String headline(UnaryOperator<String> quote) {
        return new Headline(comparison, quote).text();
    }

    /** What was not run or is excused, and which changes no benchmark guards. */
    public List<String> gaps() {
        List<String> gaps = new ArrayList<>();
        long failed = count(Change::hasFailed);
        long untimed = count(
                change -> change.has(Caveats.NOT_MEASURED) && !change.caveats().contains(Caveats.PLANNED));
        long differing = count(change -> change.has(Caveats.RESULTS_DIFFER));
        long excused = count(change -> change.isExcused() && wouldFail(change));
        if (failed > 0) {
            gaps.add(Words.count(failed, "benchmark") + " failed, and could not be compared."
                    + (comparison.policy() != null && count(change -> change.hasFailed() && !change.isExcused()) > 0
                            ? " If one is broken on the base too, advisory = true in tare.toml"
                                    + " keeps it from failing every run."
                            : ""));
        }
        if (untimed > 0) {
            gaps.add(Words.count(untimed, "benchmark") + (untimed == 1 ? " was" : " were") + " not measured.");
        }
        if (excused > 0) {
            gaps.add(Words.count(excused, "benchmark") + " would fail the run, but " + (excused == 1 ? "is" : "are")
                    + " advisory or accepted.");
        }
        if (differing > 0) {
            gaps.add("The two sides give different answers in " + Words.count(differing, "benchmark") + ".");
        }
        if (!comparison.unreached().isEmpty()) {
            gaps.add(
                    "No benchmark reaches " + Words.count(comparison.unreached().size(), "changed method") + ": "
                            + names(comparison.unreached()) + ".");
        }
        return gaps;
    }

    /** Such as "1 regressed, 7 unchanged at a threshold of 5%. Geometric mean of 8 ratios: 1.02." */
    public String counts() {
        Map<String, Long> byWord = comparison.changes().stream()
                .collect(Collectors.groupingBy(change -> ChangeRows.word(change, comparison), Collectors.counting()));
        String counts = WORDS.stream()
                .filter(byWord::containsKey)
                .map(word -> byWord.get(word) + " " + word)
                .collect(Collectors.joining(", "));
        int ratios = comparison.ratios().length;
        return counts.isEmpty()
                ? "Nothing to compare."
                : (comparison.metric() == null ? "" : "By " + comparison.metric() + ": ") + counts
                        + " at a threshold of " + Numbers.brief(100 * comparison.threshold()) + "%."
                        + (ratios == 0
                                ? ""
                                : " Geometric mean of " + Words.count(ratios, "ratio") + ": "
                                        + ChangeRows.ratio(comparison.geometricMean()) + ".");
    }

    /** Changes by their names, without the packages. */
    static String names(List<String> changes) {
        return Words.list(changes.stream().map(Words::withoutPackage).distinct().toList(), MOST_NAMED);
    }

    private boolean wouldFail(Change change) {
        return Objects.requireNonNullElse(comparison.policy(), Policy.USUAL)
                        .regression(change)
                        .isPresent()
                || change.hasFailed()
                || change.has(Caveats.UNCONFIRMED);
    }

    private long count(Predicate<Change> chosen) {
        return comparison.changes().stream().filter(chosen).count();
    }
}
