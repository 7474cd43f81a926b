package dev.tare.reporter.internal.text;

import dev.tare.core.internal.compare.Caveat;
import dev.tare.core.internal.compare.Change;
import dev.tare.core.internal.compare.Comparison;
import dev.tare.core.internal.compare.Verdict;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.ReadableUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A comparison in words and rounded numbers, for every format that people read. */
public final class ChangeRows {
    private final Comparison comparison;
    private final List<Caveat> caveats;
    private final RowNames names;

    /** The cells of one change. */
    public record Row(
            String name,
            String mode,
            String base,
            String next,
            String unit,
            String ratio,
            String interval,
            Verdict verdict,
            String marks) {}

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
                .map(caveat -> mark(caveat) + " " + caveat.text())
                .toList();
    }

    private Row row(Change change) {
        ReadableUnit unit = ReadableUnit.of(
                change.unit(), Double.isNaN(change.baseScore()) ? change.newScore() : change.baseScore());
        Estimate ratio = change.ratio();
        return new Row(
                names.of(change.id()),
                change.id().mode().label(),
                Double.isNaN(change.baseScore()) ? "-" : unit.format(change.baseScore()),
                Double.isNaN(change.newScore()) ? "-" : unit.format(change.newScore()),
                unit.name(),
                ratio.hasInterval() ? ratio(ratio.score()) : "",
                ratio.hasInterval() ? ratio(ratio.low()) + " .. " + ratio(ratio.high()) : "",
                change.verdict(),
                change.caveats().stream().map(this::mark).collect(Collectors.joining()));
    }

    private String mark(Caveat caveat) {
        return "[" + (caveats.indexOf(caveat) + 1) + "]";
    }

    private static String ratio(double value) {
        return value >= 0.1 && value < 10 ? String.format(Locale.ROOT, "%.3f", value) : Numbers.significant(value);
    }
}
