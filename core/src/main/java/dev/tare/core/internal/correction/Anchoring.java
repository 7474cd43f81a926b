package dev.tare.core.internal.correction;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Summary;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Replaces a score that subtraction gave by the one from anchored windows, where that can be trusted.
 *
 * <p>The launches give the typical call, by medians. The {@link AmortisedCost} is added to that, so that the score is a
 * mean.
 */
public final class Anchoring {
    /** The part of a score that hidden work or sample mode's bias must be able to reach for a launch to be worth it. */
    private static final double MATTERS = 0.025;

    /** Per window. A call's first and last cycles overlap the fetch and the closing read in ways that vary. */
    private static final double ERROR_NS = 1;

    /**
     * A loop whose calls depend on each other differs from single calls by about this much: it waits for the last
     * call's store, and overlaps the next call's first loads.
     */
    private static final double STORE_NS = 3;

    /** Less than any loop takes for a pass. */
    private static final double LEAST_LOOP_NS = 0.1;

    /** The machine's speed drifts between the forks and the launches. */
    private static final double RELATIVE_ERROR = 0.03;

    /** Forks that waited this much for a processor, as their compilers did, do not show what a call costs. */
    private static final double STARVED = 0.4;

    /** The standard deviation between launches of the same code, which is the luck of its compilation. */
    private static final double USUAL_SCATTER_NS = 0.2;

    private static final double USUAL_SCATTER = 0.025;

    private Anchoring() {}

    /** Whether JMH times this method call by call, and what subtraction leaves in doubt may be a notable part of it. */
    public static boolean couldMatter(Measurement measurement, String member) {
        Corrected corrected =
                Correction.score(measurement, member, Confidence.DEFAULT).corrected();
        if (corrected == null || corrected.pausedNs() != 0 || !(corrected.windows() > 0)) {
            return false;
        }
        ProfilerFigures figures = measurement.figures();
        Series tail = figures.timer(member).tail();
        double doubtNs = corrected.windows() * figures.clock().hidden().score() + (tail.isMissing() ? 0 : tail.score());
        return starved(measurement) >= STARVED
                || doubtNs
                        >= MATTERS
                                * measurement
                                        .scale(member)
                                        .costNs(corrected.estimate().score());
    }

    /** The share of the forks' time that was the machine's, and not the benchmark's. */
    public static double starved(Measurement measurement) {
        Series starved = measurement.figures().starved();
        return starved.isMissing() ? 0 : starved.score();
    }

    static Corrected apply(Measurement measurement, String member, Corrected subtracted, Confidence confidence) {
        if (member.isEmpty() && !measurement.members().isEmpty()) {
            return ofGroup(measurement, subtracted, confidence);
        }
        ProfilerFigures.TimerSeries timer = measurement.figures().timer(member);
        if (timer.launches().isEmpty() || isDearerThanForks(measurement, member, subtracted)) {
            return subtracted;
        }
        Scale scale = measurement.scale(member);
        AmortisedCost amortised = AmortisedCost.of(measurement, member, subtracted);
        double[] typical = ofLaunches(timer, ProfilerFigures.AnchoredLaunch::anchoredNs);
        double[] forks = subtracted.iterations().map(scale::costNs).forkMeans();
        double typicalNs = StatUtils.mean(typical);
        double meanNs = typicalNs + amortised.ns();
        double belowNs = Math.max(subtracted.windows() * ERROR_NS, RELATIVE_ERROR * meanNs);
        double aboveNs = Math.max(subtracted.windows() * STORE_NS, RELATIVE_ERROR * meanNs);
        double leastNs = belowNs / 4;
        double costNs = Math.max(leastNs, meanNs);
        double doubtNs = amortised.fromForks()
                ? Math.hypot(margin(forks, confidence), AmortisedCost.placementNs(measurement, subtracted, typicalNs))
                : 0;

        Estimate inLoop = null;
        if (timer.bareLoop()) {
            double[] loops = ofLaunches(timer, ProfilerFigures.AnchoredLaunch::loopNs);
            double loopNs = Math.max(LEAST_LOOP_NS, StatUtils.mean(loops) + amortised.ns());
            double errorNs = Math.max(subtracted.windows() * STORE_NS, RELATIVE_ERROR * loopNs);
            inLoop = interval(scale, loopNs, errorNs, Math.hypot(margin(loops, confidence), doubtNs), amortised);
        }
        double[] replicates = amortised.fromForks() ? forks : typical;
        double shiftNs = meanNs - StatUtils.mean(replicates);
        return anchored(
                new Corrected.Remeasured(subtracted, amortised.ns(), inLoop),
                percentiles(measurement, member, subtracted, Math.max(leastNs, typicalNs)),
                timer.unanchored() == null ? Corrected.Method.ANCHORED : Corrected.Method.LOOPED,
                interval(scale, costNs, aboveNs, Math.hypot(margin(typical, confidence), doubtNs), amortised),
                scale.estimate(scale.score(costNs), Math.max(0, costNs - belowNs), costNs + aboveNs),
                costNs <= belowNs,
                Arrays.stream(replicates).map(ns -> scale.score(Math.max(leastNs, ns + shiftNs))));
    }

    /** The dear end also holds what the forks cost beyond the score, so that nothing of theirs is left out unsaid. */
    private static Estimate interval(
            Scale scale, double costNs, double errorNs, double marginNs, AmortisedCost amortised) {
        return scale.estimate(
                scale.score(costNs),
                Math.max(0, costNs - Math.hypot(errorNs, marginNs)),
                costNs + Math.max(Math.hypot(errorNs, marginNs), amortised.mostNs() - amortised.ns()));
    }

    private static double[] ofLaunches(
            ProfilerFigures.TimerSeries timer, ToDoubleFunction<ProfilerFigures.AnchoredLaunch> figure) {
        return timer.launches().stream().mapToDouble(figure).toArray();
    }

    /**
     * Student's, with the usual scatter of launches counted as two more, so that one or two launches give an interval.
     */
    private static double margin(double[] costs, Confidence confidence) {
        double usualNs = Math.max(USUAL_SCATTER_NS, USUAL_SCATTER * StatUtils.mean(costs));
        int freedom = costs.length + 1;
        return confidence.quantile(freedom)
                * Math.sqrt((2 * usualNs * usualNs + (costs.length - 1) * StatUtils.variance(costs))
                        / freedom
                        / costs.length);
    }

    /** All percentiles move by what takes the median sample to the launches' typical call. */
    private static SortedMap<Double, Double> percentiles(
            Measurement measurement, String member, Corrected subtracted, double costNs) {
        SortedMap<Double, Double> moved = new TreeMap<>(subtracted.percentiles());
        Scale scale = measurement.scale(member);
        double shift = scale.score(costNs) - moved.getOrDefault(50.0, scale.score(costNs));
        moved.replaceAll((percent, value) -> Math.max(scale.score(Math.min(costNs, ERROR_NS)), value + shift));
        return moved;
    }

    /**
     * Launches that cost more in plain windows than any fork did were not warm, or ran the program in another state.
     */
    private static boolean isDearerThanForks(Measurement measurement, String member, Corrected subtracted) {
        double plainNs = Summary.median(
                ofLaunches(measurement.figures().timer(member), ProfilerFigures.AnchoredLaunch::plainNs));
        double[] forks =
                subtracted.iterations().map(measurement.scale(member)::costNs).forkMeans();
        return plainNs > StatUtils.max(forks) + AmortisedCost.placementNs(measurement, subtracted, plainNs);
    }

    /** A group's score combines its members' as JMH does, provided that each one with windows is anchored. */
    private static Corrected ofGroup(Measurement measurement, Corrected subtracted, Confidence confidence) {
        Map<String, Corrected> members = new TreeMap<>();
        measurement
                .members()
                .forEach(name -> members.put(
                        name,
                        Objects.requireNonNullElse(
                                Correction.score(measurement, name, confidence).corrected(), subtracted)));
        int launches = members.values().stream()
                .filter(Corrected::isRemeasured)
                .mapToInt(each -> each.iterations().count())
                .min()
                .orElse(0);
        if (launches == 0 || members.values().stream().anyMatch(each -> each.windows() > 0 && !each.isRemeasured())) {
            return subtracted;
        }
        ToDoubleFunction<ToDoubleFunction<Corrected>> combine = figure -> members.entrySet().stream()
                .mapToDouble(each -> figure.applyAsDouble(each.getValue())
                        * (measurement.scale().throughput()
                                ? 1
                                : (double) measurement.scale(each.getKey()).threads()
                                        / measurement.id().threads()))
                .sum();
        Function<Function<Corrected, Estimate>, Estimate> interval = part -> new Estimate(
                combine.applyAsDouble(each -> part.apply(each).score()),
                combine.applyAsDouble(each -> part.apply(each).low()),
                combine.applyAsDouble(each -> part.apply(each).high()));
        double amortisedNs = members.entrySet().stream()
                .mapToDouble(each -> Optional.ofNullable(each.getValue().remeasured())
                                .map(Corrected.Remeasured::amortisedNs)
                                .orElse(0.0)
                        * measurement.scale(each.getKey()).threads()
                        / measurement.id().threads())
                .sum();
        return anchored(
                new Corrected.Remeasured(subtracted, amortisedNs, null),
                subtracted.percentiles(),
                members.values().stream().anyMatch(each -> each.method() == Corrected.Method.LOOPED)
                        ? Corrected.Method.LOOPED
                        : Corrected.Method.ANCHORED,
                interval.apply(Corrected::estimate),
                interval.apply(Corrected::calibration),
                members.values().stream().allMatch(Corrected::belowResolution),
                IntStream.range(0, launches)
                        .mapToDouble(launch -> combine.applyAsDouble(each -> each.isRemeasured()
                                ? each.iterations().at(launch, 0)
                                : each.estimate().score())));
    }

    private static Corrected anchored(
            Corrected.Remeasured remeasured,
            SortedMap<Double, Double> percentiles,
            Corrected.Method method,
            Estimate estimate,
            Estimate calibration,
            boolean belowResolution,
            DoubleStream launches) {
        return new Corrected(
                estimate,
                calibration,
                belowResolution,
                remeasured.subtracted().windows(),
                remeasured.subtracted().biasNs(),
                0,
                Iterations.of(launches.mapToObj(score -> new double[] {score}).toArray(double[][]::new)),
                percentiles,
                method,
                remeasured);
    }
}
