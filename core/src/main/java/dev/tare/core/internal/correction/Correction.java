package dev.tare.core.internal.correction;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Corrects a measurement. Each iteration is corrected with the calibration taken around it, and the iterations are then
 * averaged as JMH averages them.
 */
public final class Correction {
    private static final double NEGLIGIBLE = 0.05;

    private final Measurement measurement;
    private final String member;
    private final Map<String, Deductions> sources;
    private final Series series;
    private final Scale scale;

    private Correction(Measurement measurement, String member, Map<String, Deductions> sources) {
        this.measurement = measurement;
        this.member = member;
        this.sources = sources;
        this.series = measurement.series(member);
        this.scale = measurement.scale(member);
    }

    /** The score of one member, or of the whole benchmark for {@code ""}. */
    public static Score score(Measurement measurement, String member, Confidence confidence) {
        Score score = bySubtraction(measurement, member, confidence);
        return score.corrected() == null
                ? new Score(score.raw(), stated(measurement, member))
                : new Score(score.raw(), Anchoring.apply(measurement, member, score.corrected(), confidence));
    }

    /**
     * JMH's CSV and table hold no calibrations, nor does its JSON under TareProfiler, but they hold the corrected
     * score.
     */
    private static @Nullable Corrected stated(Measurement measurement, String member) {
        ProfilerFigures.TimerSeries timer = measurement.figures().timer(member);
        Series stated = timer.anchored().isMissing() ? timer.corrected() : timer.anchored();
        Series raw = measurement.series(member);
        if (!(stated.score() > 0) || !stated.unit().equals(raw.unit())) {
            return null;
        }
        Scale scale = measurement.scale(member);
        double takenOffNs = scale.costNs(raw.score()) - scale.costNs(stated.score());
        Iterations costs = raw.iterations().map(score -> scale.costNs(score) - takenOffNs);
        return Corrected.stated(
                stated.stated(), false, StatUtils.min(costs.pooled()) > 0 ? costs.map(scale::score) : Iterations.NONE);
    }

    private static Score bySubtraction(Measurement measurement, String member, Confidence confidence) {
        Estimate raw = measurement.series(member).estimate(confidence);
        // A group has no deduction of its own where its members' differ: it is then made up of theirs.
        boolean ownDeduction = measurement.isProgram()
                || !measurement.figures().timer(member).windows().isMissing();
        List<String> parts = ownDeduction || !member.isEmpty() ? List.of(member) : measurement.members();
        Map<String, Deductions> sources = new TreeMap<>();
        parts.forEach(part -> Deductions.of(measurement, part).ifPresent(found -> sources.put(part, found)));
        if (sources.isEmpty() || sources.size() < parts.size()) {
            return new Score(raw, null);
        }
        return new Score(raw, new Correction(measurement, member, sources).correct(raw, confidence));
    }

    private Corrected correct(Estimate raw, Confidence confidence) {
        Iterations scores = series.iterations();
        if (perOperation(deduction -> deduction.isEmpty() ? 0 : 1) == 0) {
            Estimate exact = Estimate.around(raw.score(), 0);
            return new Corrected(raw, exact, false, 0, 0, 0, scores, series.percentiles(), Corrected.Method.NONE, null);
        }
        Iterations corrected = costs(Cost::ns).map(scale::score);
        // Taking the mean difference off JMH's score keeps JMH's weights, which files do not hold for group members.
        double difference = series.average(scores.withValues((f, i) -> scores.at(f, i) - corrected.at(f, i)));
        double score = Math.max(raw.score() - difference, StatUtils.min(corrected.pooled()));

        double costNs = scale.costNs(score);
        double lowNs = Math.min(costNs, series.average(costs(Cost::lowNs)));
        double highNs = Math.max(costNs, series.average(costs(Cost::highNs)));
        double biasNs = perOperation(Deduction::biasNs);
        // Where next to nothing is subtracted, the cost is a measured time, and its interval belongs on a ratio scale.
        boolean measured = biasNs < NEGLIGIBLE * lowNs;
        double lowMarginNs = measured
                ? lowNs - confidence.interval(lowNs, costs(Cost::lowNs)).low()
                : confidence.margin(costs(Cost::lowNs));
        double highMarginNs = measured
                ? confidence.interval(highNs, costs(Cost::highNs)).high() - highNs
                : confidence.margin(costs(Cost::highNs));
        double leastNs = Double.isNaN(lowMarginNs) ? lowNs : lowNs - lowMarginNs;
        // An interval that reaches zero from far above the clock's cost tells of noisy forks, not of resolution.
        boolean belowResolution = leastNs <= 0 && lowNs <= biasNs;

        return new Corrected(
                scale.estimate(score, belowResolution ? 0 : Math.max(0, lowNs - lowMarginNs), highNs + highMarginNs),
                scale.estimate(score, lowNs, highNs),
                belowResolution,
                perOperation(Deduction::windows),
                biasNs,
                perOperation(Deduction::pausedNs),
                corrected,
                measurement.figures().timer(member).corrected().percentiles(),
                Corrected.Method.SUBTRACTED,
                null);
    }

    private Iterations costs(ToDoubleFunction<Cost> figure) {
        return series.iterations().withValues((f, i) -> figure.applyAsDouble(MemberScore.combined(parts(f, i))));
    }

    /** The mean of a figure over all iterations and all operations. */
    private double perOperation(ToDoubleFunction<Deduction> figure) {
        return series.average(series.iterations().withValues((f, i) -> {
            double sum = 0;
            double weights = 0;
            for (MemberScore part : parts(f, i)) {
                double weight = scale.throughput() ? part.raw() : part.scale().threads();
                sum += weight * figure.applyAsDouble(part.deduction());
                weights += weight;
            }
            return sum / weights;
        }));
    }

    private List<MemberScore> parts(int fork, int iteration) {
        List<MemberScore> parts = new ArrayList<>();
        sources.forEach((name, deductions) -> parts.add(new MemberScore(
                measurement.series(name).iterations().at(fork, iteration),
                measurement.scale(name),
                deductions.at(fork, iteration))));
        return parts;
    }
}
