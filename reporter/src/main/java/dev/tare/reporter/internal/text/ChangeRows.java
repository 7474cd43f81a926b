package dev.tare.reporter.internal.text;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.compare.Change;
import dev.tare.core.internal.compare.Comparison;
import dev.tare.core.internal.compare.Verdict;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.ReadableUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A comparison in words and rounded numbers, for every format that people read. */
public final class ChangeRows {
    private final Comparison comparison;
    private final List<Finding> caveats;
    private final RowNames names;

    /** The cells of one change, and those of its allocation if either side has any. */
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
            @Nullable Row allocation) {
        /** This row, and below it that of its allocation. */
        public List<Row> lines() {
            return allocation == null ? List.of(this) : List.of(this, allocation);
        }
    }

    public ChangeRows(Comparison comparison) {
        this.comparison = comparison;
        this.caveats = comparison.changes().stream()
                .flatMap(change -> change.caveats().stream())
                .distinct()
                .toList();
        this.names = new RowNames(comparison.changes().stream().map(Change::id).toList());
    }

    /** Such as "1 regressed, 7 unchanged at a threshold of 5%. Geometric mean of the ratios: 1.02." */
    public static String summary(Comparison comparison) {
        String counts = Arrays.stream(Verdict.values())
                .filter(verdict -> comparison.count(verdict) > 0)
                .map(verdict -> comparison.count(verdict) + " " + verdict.label())
                .collect(Collectors.joining(", "));
        double mean = comparison.geometricMean();
        return counts.isEmpty()
                ? "Nothing to compare."
                : (comparison.metric() == null ? "" : "By " + comparison.metric() + ": ") + counts
                        + " at a threshold of " + Numbers.brief(100 * comparison.threshold()) + "%."
                        + (Double.isNaN(mean) ? "" : " Geometric mean of the ratios: " + ratio(mean) + ".");
    }

    public String intervalHeading() {
        return RowNames.intervalHeading(comparison.confidence());
    }

    public List<Row> rows() {
        return comparison.changes().stream().map(this::row).toList();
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

    private Row row(Change change) {
        Change bytes = change.allocation();
        boolean allocates = bytes != null && Math.max(bytes.baseScore(), bytes.newScore()) >= 1;
        return row(
                names.of(change.id()),
                change.id().mode().label(),
                change,
                change.lacksPairs(),
                allocates
                        ? row(
                                "  allocated",
                                "",
                                requireNonNull(bytes),
                                change.lacksPairs() && bytes.verdict() == Verdict.INCONCLUSIVE,
                                null)
                        : null);
    }

    private Row row(String name, String mode, Change change, boolean lacksPairs, @Nullable Row allocation) {
        ReadableUnit unit = unit(change);
        Estimate ratio = change.ratio();
        return new Row(
                name,
                mode,
                Double.isNaN(change.baseScore()) ? "-" : unit.format(change.baseScore()),
                Double.isNaN(change.newScore()) ? "-" : unit.format(change.newScore()),
                unit.name(),
                ratio.hasInterval() || lacksPairs ? ratio(ratio.score()) : "",
                lacksPairs
                        ? "too few pairs"
                        : ratio.hasInterval() ? ratio(ratio.low()) + " .. " + ratio(ratio.high()) : "",
                change.verdict(),
                name.startsWith(" ")
                        ? ""
                        : change.caveats().stream().map(this::mark).collect(Collectors.joining()),
                allocation);
    }

    private String mark(Finding caveat) {
        return "[" + (caveats.indexOf(caveat) + 1) + "]";
    }

    private static String ratio(double value) {
        return value >= 0.1 && value < 10 ? String.format(Locale.ROOT, "%.3f", value) : Numbers.significant(value);
    }
}
