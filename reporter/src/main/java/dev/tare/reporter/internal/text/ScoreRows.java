package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Metric;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A report in words and rounded numbers, for every format that people read. */
public final class ScoreRows {
    static final String WITHIN_FORK = "*";
    static final String AS_STATED = "^";

    private static final List<Double> PERCENTAGES = List.of(50.0, 90.0, 99.0, 99.9);

    private final Report report;
    private final RowNames names;

    /** The cells of one line. The name of a member, percentile or metric is indented. */
    public record Row(
            String name,
            String mode,
            String raw,
            String corrected,
            String interval,
            String unit,
            String deviation,
            String method,
            List<Finding> findings) {}

    public ScoreRows(Report report) {
        this.report = report;
        this.names = new RowNames(report.results().stream().map(Result::id).toList());
    }

    /** The unit in which a score is shown. */
    public static ReadableUnit unit(Scale scale, Score score) {
        Corrected corrected = score.corrected();
        return scale.readable(
                corrected != null && corrected.belowResolution()
                        ? corrected.limit(scale)
                        : score.best().score());
    }

    public String intervalHeading() {
        return RowNames.intervalHeading(report.confidence());
    }

    public List<Row> rows() {
        return report.results().stream().flatMap(result -> of(result).stream()).toList();
    }

    /** A result's own row, then those of its percentiles, members and metrics. */
    public List<Row> of(Result result) {
        List<Row> rows = new ArrayList<>();
        Map<String, Metric> others = new TreeMap<>(result.metrics());
        result.scores().forEach((member, score) -> {
            rows.add(score(result, member, score));
            Optional.ofNullable(others.remove(Metric.name(member, Metric.IN_LOOP)))
                    .ifPresent(loop -> rows.add(inLoop(result, member, score, loop.estimate())));
            PERCENTAGES.forEach(percent -> percentile(result.measurement(), member, score.corrected(), percent)
                    .ifPresent(rows::add));
        });
        others.forEach((label, metric) -> {
            Estimate estimate = metric.estimate();
            ReadableUnit unit = Scale.readable(metric.unit(), estimate.score());
            String interval = interval(estimate, unit, result.basis());
            rows.add(new Row(
                    "  " + label, "", unit.format(estimate.score()), "", interval, unit.name(), "", "", List.of()));
        });
        return rows;
    }

    private Row score(Result result, String member, Score score) {
        Scale scale = result.measurement().scale(member);
        Corrected corrected = score.corrected();
        ReadableUnit unit = unit(scale, score);
        String value = "-";
        String interval = interval(score.best(), unit, basis(result, score));
        Iterations iterations = result.measurement().series(member).iterations();
        if (corrected != null && corrected.belowResolution()) {
            value = (scale.throughput() ? "> " : "< ") + unit.format(corrected.limit(scale));
            interval = "below resolution";
            iterations = Iterations.NONE;
        } else if (corrected != null) {
            value = unit.format(corrected.estimate().score());
            iterations = corrected.iterations();
        }
        double deviation = Summary.relativeDeviation(iterations.pooled());
        return new Row(
                member.isEmpty() ? names.of(result.id()) : "  :" + member,
                member.isEmpty() ? result.id().mode().label() : "",
                unit.format(score.raw().score()),
                value,
                interval,
                unit.name(),
                Double.isNaN(deviation) ? "" : Numbers.percent(deviation),
                corrected == null ? "" : corrected.method().label(),
                member.isEmpty() ? result.findings() : List.of());
    }

    /** It stands below the corrected score, and in the same unit. */
    private static Row inLoop(Result result, String member, Score score, Estimate loop) {
        ReadableUnit unit = unit(result.measurement().scale(member), score);
        return new Row(
                (member.isEmpty() ? "  " : "    ") + Metric.IN_LOOP,
                "",
                "",
                unit.format(loop.score()),
                interval(loop, unit, basis(result, score)),
                unit.name(),
                "",
                "",
                List.of());
    }

    private static Basis basis(Result result, Score score) {
        if (score.isStated()) {
            return Basis.STATED;
        }
        return score.corrected() != null && score.corrected().isRemeasured() ? Basis.FORKS : result.basis();
    }

    private static Optional<Row> percentile(
            Measurement measurement, String member, @Nullable Corrected corrected, double percent) {
        Double raw = measurement.series(member).percentiles().get(percent);
        if (raw == null) {
            return Optional.empty();
        }
        Scale scale = measurement.scale();
        ReadableUnit unit = scale.readable(raw);
        Double value = corrected == null ? null : corrected.percentiles().get(percent);
        boolean unresolved = corrected != null
                && scale.costNs(raw) - corrected.biasNs()
                        <= corrected.windows()
                                * measurement.figures().clock().error().score();
        return Optional.of(new Row(
                (member.isEmpty() ? "  p" : "    p") + Numbers.brief(percent),
                "",
                unit.format(raw),
                value == null || unresolved ? "-" : unit.format(value),
                unresolved ? "below resolution" : "",
                unit.name(),
                "",
                "",
                List.of()));
    }

    private static String interval(Estimate estimate, ReadableUnit unit, Basis basis) {
        if (!estimate.hasInterval()) {
            return "";
        }
        String mark = basis == Basis.WITHIN_FORK ? WITHIN_FORK : basis == Basis.STATED ? AS_STATED : "";
        return unit.format(estimate.low()) + " .. " + unit.format(estimate.high()) + mark;
    }
}
