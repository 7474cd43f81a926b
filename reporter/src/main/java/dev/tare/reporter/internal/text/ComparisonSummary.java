package dev.tare.reporter.internal.text;

import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The first lines of a comparison, for every format that people read. */
public record ComparisonSummary(Comparison comparison) {
    private static final int MOST_NAMED = 5;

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

    /** The worst regression, or else what has been ruled out. Takes how to set off the name of a benchmark. */
    public String headline(UnaryOperator<String> quote) {
        Optional<Change> worst = comparison.changes().stream()
                .filter(change -> change.verdict() == Verdict.REGRESSED)
                .max(Comparator.comparingDouble(change -> change.ratio().score()));
        long others = comparison.count(Verdict.REGRESSED) - 1;
        if (worst.isPresent()) {
            return quote.apply(worst.get().id().describe()) + " costs "
                    + Numbers.percent(worst.get().ratio().score() - 1) + " more"
                    + (others > 0 ? ", and " + Words.count(others, "other") + " regressed too." : ".");
        }
        List<Change> open = comparison.matched().changes().stream()
                .filter(change -> !change.has(Caveats.SAME_CODE))
                .toList();
        if (open.isEmpty()) {
            return comparison.matched().changes().isEmpty()
                    ? "Nothing was compared: the two sides have no benchmark in common."
                    : "Nothing had to be timed.";
        }
        return open.stream().allMatch(change -> change.hasFailed() || change.has(Caveats.NOT_MEASURED))
                ? "Nothing was measured."
                : bound(open);
    }

    /** What was not run, and which changes no benchmark guards. */
    public List<String> gaps() {
        List<String> gaps = new ArrayList<>();
        long failed = count(Change::hasFailed);
        long untimed = count(change -> change.has(Caveats.NOT_MEASURED));
        long differing = count(change -> change.has(Caveats.RESULTS_DIFFER));
        if (failed > 0) {
            gaps.add(Words.count(failed, "benchmark") + " failed, and could not be compared.");
        }
        if (untimed > 0) {
            gaps.add(Words.count(untimed, "benchmark") + (untimed == 1 ? " was" : " were") + " not measured.");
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

    /** Such as "1 regressed, 7 unchanged at a threshold of 5%. Geometric mean of the ratios: 1.02." */
    public String counts() {
        String counts = Arrays.stream(Verdict.values())
                .filter(verdict -> comparison.count(verdict) > 0)
                .map(verdict -> comparison.count(verdict) + " " + verdict.label())
                .collect(Collectors.joining(", "));
        double mean = comparison.geometricMean();
        return counts.isEmpty()
                ? "Nothing to compare."
                : (comparison.metric() == null ? "" : "By " + comparison.metric() + ": ") + counts
                        + " at a threshold of " + Numbers.brief(100 * comparison.threshold()) + "%."
                        + (Double.isNaN(mean) ? "" : " Geometric mean of the ratios: " + ChangeRows.ratio(mean) + ".");
    }

    /** Changes by their names, without the packages. */
    static String names(List<String> changes) {
        return Words.list(changes.stream().map(Words::withoutPackage).distinct().toList(), MOST_NAMED);
    }

    private String bound(List<Change> open) {
        double[] highs = open.stream()
                .filter(Change::isBounded)
                .mapToDouble(change -> change.ratio().high())
                .toArray();
        if (highs.length == 0) {
            return "No regression was found, but none could be ruled out.";
        }
        double most = Math.ceil(100 * (Arrays.stream(highs).max().orElseThrow() - 1)) / 100;
        return "No regression was found: "
                + (highs.length < open.size()
                        ? "among the " + highs.length + " of " + open.size() + " that could be bounded, "
                        : "")
                + "nothing is " + (most > 0 ? "more than " + Numbers.brief(100 * most) + "% " : "")
                + (comparison.metric() == null ? "slower." : "worse.");
    }

    private long count(Predicate<Change> chosen) {
        return comparison.changes().stream().filter(chosen).count();
    }
}
