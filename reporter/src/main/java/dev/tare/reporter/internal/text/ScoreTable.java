package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.stats.Basis;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.ReadableUnit;
import dev.tare.reporter.internal.text.Table.Column;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table of scores: a row for each result, with its members, percentiles and metrics indented below it. */
final class ScoreTable {
    static final String WITHIN_FORK = "*";
    static final String AS_STATED = "^";

    private static final List<Double> PERCENTAGES = List.of(50.0, 90.0, 99.0, 99.9);

    private final Table table;
    private final Footnotes footnotes;
    private final int sharedPrefix;

    ScoreTable(Report report, Footnotes footnotes, Style style) {
        this.footnotes = footnotes;
        this.sharedPrefix = sharedPackage(report.results());
        String level = BigDecimal.valueOf(report.confidence().level())
                .movePointRight(2)
                .toPlainString();
        this.table = new Table(
                Column.left("Benchmark"),
                Column.left("Mode"),
                Column.right("Raw"),
                Column.right("Corrected").painted(style::bold),
                Column.right(level + "% interval"),
                Column.left("Unit"),
                Column.right("Dev").painted(style::dim),
                Column.left("").painted(style::warning));
        report.results().forEach(this::add);
    }

    List<String> lines(Style style) {
        return table.lines(style);
    }

    private void add(Result result) {
        BenchmarkId id = result.id();
        String name = id.benchmark().substring(sharedPrefix)
                + (id.params().isEmpty() ? "" : " " + id.paramList())
                + (id.threads() == 1 ? "" : " (" + id.threads() + " threads)");
        result.scores().forEach((member, score) -> {
            if (member.isEmpty()) {
                addScore(result, name, id.mode().label(), member, score, footnotes.mark(result.findings()));
            } else {
                addScore(result, "  :" + member, "", member, score, "");
            }
            addPercentiles(result.measurement(), member, score.corrected());
        });
        result.metrics().forEach((label, metric) -> {
            Estimate estimate = metric.estimate();
            ReadableUnit unit = ReadableUnit.of(metric.unit(), estimate.score());
            String interval = interval(estimate, unit, result.basis());
            table.add("  " + label, "", unit.format(estimate.score()), "", interval, unit.name(), "", "");
        });
    }

    private void addScore(Result result, String name, String mode, String member, Score score, String notes) {
        Scale scale = result.measurement().scale(member);
        Corrected corrected = score.corrected();
        ReadableUnit unit = ReadableUnit.of(
                scale,
                corrected != null && corrected.belowResolution()
                        ? corrected.limit(scale)
                        : score.best().score());
        String value;
        String interval = interval(score.best(), unit, result.basis());
        if (corrected == null) {
            value = "-";
        } else if (corrected.belowResolution()) {
            value = (scale.throughput() ? "> " : "< ") + unit.format(corrected.limit(scale));
            interval = "below resolution";
        } else {
            value = unit.format(corrected.estimate().score());
        }
        Iterations iterations = corrected == null
                ? result.measurement().series(member).iterations()
                : corrected.belowResolution() ? Iterations.NONE : corrected.iterations();
        double deviation = iterations.count() < 2
                ? Double.NaN
                : Summary.of(iterations.pooled()).relativeDeviation();
        table.add(
                name,
                mode,
                unit.format(score.raw().score()),
                value,
                interval,
                unit.name(),
                Double.isNaN(deviation) ? "" : Numbers.percent(deviation),
                notes);
    }

    private void addPercentiles(Measurement measurement, String member, @Nullable Corrected corrected) {
        Scale scale = measurement.scale();
        for (double percent : PERCENTAGES) {
            Double raw = measurement.series(member).percentiles().get(percent);
            if (raw == null) {
                continue;
            }
            ReadableUnit unit = ReadableUnit.of(scale, raw);
            Double value = corrected == null ? null : corrected.percentiles().get(percent);
            boolean unresolved = corrected != null
                    && scale.costNs(raw) - corrected.biasNs() <= corrected.windows() * measurement.figure(Labels.ERROR);
            table.add(
                    (member.isEmpty() ? "  p" : "    p") + Numbers.brief(percent),
                    "",
                    unit.format(raw),
                    value == null || unresolved ? "-" : unit.format(value),
                    unresolved ? "below resolution" : "",
                    unit.name(),
                    "",
                    "");
        }
    }

    private static String interval(Estimate estimate, ReadableUnit unit, Basis basis) {
        if (!estimate.hasInterval()) {
            return "";
        }
        String mark = basis == Basis.WITHIN_FORK ? WITHIN_FORK : basis == Basis.STATED ? AS_STATED : "";
        return unit.format(estimate.low()) + " .. " + unit.format(estimate.high()) + mark;
    }

    /** The length of the package prefix that all benchmarks share. The class and the method always stay. */
    private static int sharedPackage(List<Result> results) {
        String first = results.get(0).id().benchmark();
        int length = first.length();
        for (Result result : results) {
            String name = result.id().benchmark();
            length = Math.min(length, name.length() - result.id().shortName().length());
            while (length > 0 && !name.regionMatches(0, first, 0, length)) {
                length--;
            }
        }
        return first.lastIndexOf('.', length - 1) + 1;
    }
}
