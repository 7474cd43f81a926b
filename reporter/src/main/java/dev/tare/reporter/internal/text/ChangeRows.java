package dev.tare.reporter.internal.text;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.ReadableUnit;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A comparison in words and rounded numbers, for every format that people read. */
public final class ChangeRows {
    private final Comparison comparison;
    private final List<Change> shown;
    private final List<Finding> caveats;
    private final RowNames names;

    /**
     * The cells of one change.
     *
     * @param beside the rows of its allocation and its work, as far as it has them
     */
    public record Row(
            String name,
            String mode,
            String base,
            String next,
            String unit,
            String ratio,
            String interval,
            Verdict verdict,
            String marks,
            List<Row> beside) {
        /** This row, and below it those that go with it. */
        public List<Row> lines() {
            return Stream.concat(Stream.of(this), beside.stream()).toList();
        }
    }

    public ChangeRows(Comparison comparison) {
        this.comparison = comparison;
        this.shown = comparison.changes().stream()
                .filter(change -> !change.has(Caveats.SAME_CODE))
                .sorted(Comparator.comparing(change -> change.verdict() != Verdict.REGRESSED))
                .toList();
        this.caveats = shown.stream()
                .flatMap(change -> change.caveats().stream())
                .distinct()
                .toList();
        this.names = new RowNames(comparison.changes().stream().map(Change::id).toList());
    }

    public String intervalHeading() {
        return RowNames.intervalHeading(comparison.confidence());
    }

    /** Regressions come first, and the rows that run no changed code are left out. */
    public List<Change> changes() {
        return shown;
    }

    /** The names of the rows that are left out. */
    public List<String> sameCode() {
        return comparison.changes().stream()
                .filter(change -> change.has(Caveats.SAME_CODE))
                .map(change -> names.of(change.id()) + " (" + change.id().mode().label() + ")")
                .toList();
    }

    /** The changes that the rows reach, in a sentence for each set of them. */
    public List<String> reaches() {
        Map<List<String>, List<Change>> alike = shown.stream()
                .filter(change -> !change.reaches().isEmpty())
                .collect(Collectors.groupingBy(Change::reaches, LinkedHashMap::new, Collectors.toList()));
        return alike.entrySet().stream()
                .map(group -> Words.list(
                                group.getValue().stream()
                                        .map(change -> names.of(change.id()))
                                        .distinct()
                                        .toList(),
                                3)
                        + (group.getValue().size() == 1 ? " reaches " : " reach ")
                        + ComparisonSummary.names(group.getKey()) + ".")
                .toList();
    }

    /** What the marks in the rows stand for. */
    public List<String> notes() {
        return caveats.stream()
                .map(caveat -> mark(caveat) + " " + caveat.message())
                .toList();
    }

    /** The unit in which both sides of a change are shown. */
    public static ReadableUnit unit(Change change) {
        return Scale.readable(change.unit(), Double.isNaN(change.baseScore()) ? change.newScore() : change.baseScore());
    }

    public Row row(Change change) {
        List<Row> beside = new ArrayList<>();
        Change bytes = change.allocation();
        if (bytes != null && Math.max(bytes.baseScore(), bytes.newScore()) >= 1) {
            beside.add(row(
                    "  allocated",
                    "",
                    bytes,
                    change.lacksPairs() && bytes.verdict() == Verdict.INCONCLUSIVE,
                    List.of()));
        }
        if (change.work() != null && !CountedWork.METRIC.equals(comparison.metric())) {
            beside.add(row("  work", "", change.work(), false, List.of()));
        }
        return row(names.of(change.id()), change.id().mode().label(), change, change.lacksPairs(), beside);
    }

    private Row row(String name, String mode, Change change, boolean lacksPairs, List<Row> beside) {
        ReadableUnit unit = unit(change);
        Estimate ratio = change.ratio();
        return new Row(
                name,
                mode,
                Double.isNaN(change.baseScore()) ? "-" : unit.format(change.baseScore()),
                Double.isNaN(change.newScore()) ? "-" : unit.format(change.newScore()),
                unit.name(),
                ratio.hasInterval() || lacksPairs ? ratio(ratio.score()) : "",
                lacksPairs ? "too few pairs" : interval(change),
                change.verdict(),
                name.startsWith(" ")
                        ? ""
                        : change.caveats().stream().map(this::mark).collect(Collectors.joining()),
                beside);
    }

    private String mark(Finding caveat) {
        return "[" + (caveats.indexOf(caveat) + 1) + "]";
    }

    private static String interval(Change change) {
        Estimate ratio = change.ratio();
        if (!ratio.hasInterval()) {
            return "";
        }
        return ratio.low() == ratio.high() && change.unit().equals(CountedWork.UNIT)
                ? "exact"
                : ratio(ratio.low()) + " .. " + ratio(ratio.high());
    }

    static String ratio(double value) {
        return value >= 0.1 && value < 10 ? String.format(Locale.ROOT, "%.3f", value) : Numbers.significant(value);
    }
}
