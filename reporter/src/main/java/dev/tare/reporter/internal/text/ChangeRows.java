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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A comparison in words and rounded numbers, for every format that people read. */
public final class ChangeRows {
    private static final int MOST_EXPLAINED = 3;
    private static final int MOST_REACHES = 5;

    private final Comparison comparison;
    private final RowGroups groups;
    private final List<Change> shown;
    private final List<Finding> caveats;
    private final RowNames names;

    /**
     * The cells of one change.
     * @param word its verdict, or what says more than that, such as "failed"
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
            String word,
            String marks,
            List<Row> beside) {
        /** This row, and below it those that go with it. */
        public List<Row> lines() {
            return Stream.concat(Stream.of(this), beside.stream()).toList();
        }
    }

    public ChangeRows(Comparison comparison) {
        this.comparison = comparison;
        this.groups = RowGroups.of(comparison);
        this.shown = Stream.concat(groups.attention().stream(), groups.quiet().stream())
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

    /** Those that need attention come first, and the rows that run no changed code are left out. */
    public List<Change> changes() {
        return shown;
    }

    public RowGroups groups() {
        return groups;
    }

    /** A row's verdict, or the caveat that says more. */
    static String word(Change change, Comparison comparison) {
        if (change.hasFailed()) {
            return "failed";
        }
        if (change.has(Caveats.UNCONFIRMED)) {
            return "unconfirmed";
        }
        if (!change.has(Caveats.NOT_MEASURED)) {
            return change.verdict().label();
        }
        return change.caveats().contains(Caveats.PLANNED)
                ? "planned"
                : CountedWork.METRIC.equals(comparison.metric()) ? "not counted" : "not timed";
    }

    /**
     * Where the changes of some rows lie. Counted work can name methods for every row, so it does for the first few
     * only.
     */
    public static List<String> causes(List<Change> rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(place -> CauseLines.of(
                        place < MOST_EXPLAINED
                                ? rows.get(place)
                                : rows.get(place).counted(null)))
                .flatMap(List::stream)
                .toList();
    }

    /** The names of the rows that are left out. */
    public List<String> sameCode() {
        return comparison.changes().stream()
                .filter(change -> change.has(Caveats.SAME_CODE))
                .map(change -> names.of(change.id()) + " (" + change.id().mode().label() + ")")
                .toList();
    }

    /** The changes that some rows reach, in a sentence for each of the first sets of them. */
    public List<String> reaches(List<Change> rows) {
        Map<List<String>, List<Change>> alike = rows.stream()
                .filter(change -> !change.reaches().isEmpty())
                .collect(Collectors.groupingBy(Change::reaches, LinkedHashMap::new, Collectors.toList()));
        return alike.entrySet().stream()
                .limit(MOST_REACHES)
                .map(group -> Words.list(
                                group.getValue().stream()
                                        .map(change -> names.of(change.id()))
                                        .distinct()
                                        .toList(),
                                2)
                        + (group.getValue().size() == 1 ? " reaches " : " reach ")
                        + ComparisonSummary.names(group.getKey()) + ".")
                .toList();
    }

    /** What the marks in some rows stand for. */
    public List<String> notes(List<Change> rows) {
        Set<Finding> marked =
                rows.stream().flatMap(row -> row.caveats().stream()).collect(Collectors.toSet());
        return caveats.stream()
                .filter(marked::contains)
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
                word(change, comparison),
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
