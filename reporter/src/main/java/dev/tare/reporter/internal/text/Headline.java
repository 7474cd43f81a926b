package dev.tare.reporter.internal.text;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Outcome;
import dev.tare.reporter.internal.compare.Policy;
import dev.tare.reporter.internal.compare.Verdict;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The outcome of a comparison and its reason, in a sentence or two.
 *
 * @param quote sets off the name of a benchmark
 */
record Headline(Comparison comparison, UnaryOperator<String> quote) {
    static final int MOST_NAMED = 3;

    String text() {
        if (comparison.changes().stream().anyMatch(row -> row.caveats().contains(Caveats.PLANNED))) {
            return "This is the plan. Nothing was timed.";
        }
        Outcome outcome = Outcome.of(comparison);
        if (!outcome.regressed().isEmpty()) {
            return word("Failed: ") + regression(outcome.regressed());
        }
        if (!outcome.open().isEmpty()) {
            return word("Not passed: ") + reason(outcome);
        }
        if (comparison.matched().changes().isEmpty()) {
            return "Nothing was compared: the two sides have no benchmark in common.";
        }
        List<Change> selected = comparison.matched().changes().stream()
                .filter(change -> !change.has(Caveats.SAME_CODE))
                .toList();
        return word("Passed. ")
                + (selected.isEmpty() ? "Nothing had to be timed." : bound(selected) + workBound(selected));
    }

    /** Only a run of the gate passes or fails. */
    private String word(String outcome) {
        return comparison.policy() == null ? "" : outcome;
    }

    private Policy policy() {
        return Objects.requireNonNullElse(comparison.policy(), Policy.USUAL);
    }

    private boolean isByWork() {
        return CountedWork.METRIC.equals(comparison.metric());
    }

    private String regression(List<Change> rows) {
        Map.Entry<Policy.Aspect, Change> worst =
                policy().regression(rows.get(0)).orElseThrow();
        String more = Numbers.percent(worst.getValue().ratio().score() - 1) + " more";
        return name(rows.get(0))
                + switch (isByWork() ? Policy.Aspect.WORK : worst.getKey()) {
                    case TIME -> " costs " + more;
                    case ALLOCATION -> " allocates " + more;
                    case WORK -> " does " + more + " work";
                }
                + (rows.size() > 1 ? ", and " + Words.count(rows.size() - 1L, "other") + " regressed too." : ".");
    }

    private String reason(Outcome outcome) {
        if (!outcome.unconfirmed().isEmpty()) {
            Change worst = outcome.unconfirmed().get(0);
            int others = outcome.unconfirmed().size() - 1;
            return name(worst) + " looks "
                    + (worst.isMeasured() ? Numbers.percent(worst.ratio().score() - 1) : "much")
                    + " slower, and there was no time to confirm or clear it."
                    + (others > 0
                            ? " The same goes for "
                                    + names(outcome.unconfirmed().subList(1, others + 1)) + "."
                            : "");
        }
        if (!outcome.failed().isEmpty()) {
            return names(outcome.failed()) + " failed.";
        }
        if (!outcome.unmeasured().isEmpty()) {
            return Words.list(outcome.unmeasuredMethods().stream().map(quote).toList(), MOST_NAMED)
                    + " could not be measured in the time.";
        }
        return outcome.notRuledOut().isEmpty()
                ? "the new side lacks " + names(outcome.removed()) + "."
                : names(outcome.notRuledOut()) + " could not be shown to be less than "
                        + Numbers.brief(100 * policy().ruleOut()) + "% slower.";
    }

    /** The highest end of the intervals. It fails to hold only if the interval of the worst row does. */
    private String bound(List<Change> selected) {
        if (selected.stream().noneMatch(Change::isMeasured)) {
            return "Nothing was measured.";
        }
        List<Change> bounded = selected.stream()
                .filter(row -> row.isBounded() && row.verdict() != Verdict.REGRESSED)
                .toList();
        String found = selected.stream().anyMatch(row -> row.verdict() == Verdict.REGRESSED)
                ? "No regression fails the run"
                : "No regression was found";
        if (bounded.isEmpty()) {
            return found + ", but none could be ruled out.";
        }
        String most = highest(bounded, isByWork() ? 1000 : 100);
        return found + ": "
                + (bounded.size() < selected.size()
                        ? "among the " + bounded.size() + " of " + selected.size() + " that could be bounded, "
                        : "")
                + "nothing is " + (most.isEmpty() ? "" : "more than " + most + " ")
                + (comparison.metric() == null ? "slower." : "worse.");
    }

    private String workBound(List<Change> selected) {
        List<Change> counts = selected.stream()
                .flatMap(row -> Stream.ofNullable(row.work()))
                .filter(work -> work.ratio().high() < 1e3)
                .toList();
        if (isByWork() || counts.isEmpty()) {
            return "";
        }
        String most = highest(counts, 1000);
        return (most.isEmpty() ? " Counted work has not risen" : " Counted work has risen by at most " + most)
                + (counts.size() < selected.size()
                        ? " in the " + counts.size() + " of " + selected.size() + " that could be counted."
                        : ".");
    }

    /** The largest rise that the intervals allow, rounded up to one of so many steps; empty if they allow none. */
    private static String highest(List<Change> rows, int steps) {
        double most = Math.ceil(steps
                        * (rows.stream()
                                        .mapToDouble(row -> row.ratio().high())
                                        .max()
                                        .orElseThrow()
                                - 1)
                - 1e-6);
        return most > 0
                ? BigDecimal.valueOf(100 * most / steps).stripTrailingZeros().toPlainString() + "%"
                : "";
    }

    private String name(Change row) {
        return quote.apply(row.id().describe());
    }

    private String names(List<Change> rows) {
        return Words.list(rows.stream().map(this::name).toList(), MOST_NAMED);
    }
}
