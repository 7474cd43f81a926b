package dev.tare.core.internal.correction;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * <p>The launches that measure it are short, and go by medians. So they also time the call in plain windows, as the
 * forks did. Only if that agrees with the forks did they run the same program in the same state.
 */
public final class Anchoring {
    /** The part of a score that hidden work or sample mode's bias must be able to reach for a launch to be worth it. */
    private static final double MATTERS = 0.025;

    /** Per window. A call's first and last cycles overlap the fetch and the closing read in ways that vary. */
    private static final double ERROR_NS = 1;

    /** The next call of a loop must also wait for the last one's store, which takes this long for a floating value. */
    private static final double STORE_NS = 2.2;

    /** The forks' mean holds the machine's interruptions, which a median leaves out, and its speed drifts. */
    private static final double RELATIVE_ERROR = 0.03;

    /** Forks that waited this much for a processor, as their compilers did, do not show what a call costs. */
    private static final double STARVED = 0.4;

    private static final double AGREEMENT = 0.05;
    private static final double USUAL_SCATTER_NS = 0.2;
    private static final double USUAL_SCATTER = 0.01;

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
        List<ProfilerFigures.AnchoredLaunch> launches =
                measurement.figures().timer(member).launches();
        if (launches.isEmpty() || !agrees(measurement, member, subtracted, launches)) {
            return subtracted;
        }
        double[] costs = launches.stream()
                .mapToDouble(ProfilerFigures.AnchoredLaunch::anchoredNs)
                .toArray();
        double meanNs = StatUtils.mean(costs);
        double belowNs = Math.max(subtracted.windows() * ERROR_NS, RELATIVE_ERROR * meanNs);
        double aboveNs = Math.max(subtracted.windows() * STORE_NS, RELATIVE_ERROR * meanNs);
        double leastNs = belowNs / 4;
        double costNs = Math.max(leastNs, meanNs);
        double marginNs = margin(costs, confidence);
        // A loop overlaps what one call has to wait for, and a plain twin is such a loop.
        double loopNs = launches.stream()
                .mapToDouble(ProfilerFigures.AnchoredLaunch::loopNs)
                .filter(Double::isFinite)
                .average()
                .orElse(costNs);
        double lowNs =
                Math.min(costNs - Math.hypot(belowNs, marginNs), loopNs - Math.max(marginNs, RELATIVE_ERROR * loopNs));
        Scale scale = measurement.scale(member);
        return anchored(
                subtracted,
                percentiles(measurement, member, subtracted, costNs),
                measurement.figures().timer(member).unanchored() == null
                        ? Corrected.Method.ANCHORED
                        : Corrected.Method.LOOPED,
                scale.estimate(scale.score(costNs), Math.max(0, lowNs), costNs + Math.hypot(aboveNs, marginNs)),
                scale.estimate(scale.score(costNs), Math.max(0, costNs - belowNs), costNs + aboveNs),
                costNs <= belowNs,
                Arrays.stream(costs).map(ns -> scale.score(Math.max(leastNs, ns))));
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

    /** The launches go by medians, so all percentiles move by what takes the median sample to the launches' figure. */
    private static SortedMap<Double, Double> percentiles(
            Measurement measurement, String member, Corrected subtracted, double costNs) {
        SortedMap<Double, Double> moved = new TreeMap<>(subtracted.percentiles());
        Scale scale = measurement.scale(member);
        double shift = scale.score(costNs) - moved.getOrDefault(50.0, scale.score(costNs));
        moved.replaceAll((percent, value) -> Math.max(scale.score(Math.min(costNs, ERROR_NS)), value + shift));
        return moved;
    }

    /**
     * Whether the launches' cost in plain windows lies where the forks', without the allowance for hidden work, does.
     */
    private static boolean agrees(
            Measurement measurement,
            String member,
            Corrected subtracted,
            List<ProfilerFigures.AnchoredLaunch> launches) {
        Scale scale = measurement.scale(member);
        double plainNs = Summary.median(launches.stream()
                .mapToDouble(ProfilerFigures.AnchoredLaunch::plainNs)
                .toArray());
        double[] forks = subtracted.iterations().map(scale::costNs).forkMeans();
        double slackNs =
                2 * subtracted.windows() * measurement.figures().clock().error().score()
                        + AGREEMENT * (Math.abs(plainNs) + subtracted.biasNs());
        // In sample mode the forks' mean is too high by up to the allowances that widen its interval downwards.
        Estimate bounds = subtracted.calibration();
        double excessNs = scale.throughput() ? 0 : scale.costNs(bounds.score()) - scale.costNs(bounds.low());
        double belowNs = measurement.id().mode() == Mode.SAMPLE_TIME ? excessNs : 0;
        // How much a plain window hides depends on where the JIT has put the code, by up to half of the most.
        double placementNs =
                subtracted.windows() * measurement.figures().clock().hidden().score() / 2;
        double anchoredNs = Summary.median(launches.stream()
                .mapToDouble(ProfilerFigures.AnchoredLaunch::anchoredNs)
                .toArray());
        double leastNs = StatUtils.min(forks) - slackNs - belowNs;
        return anchoredNs >= leastNs && plainNs >= leastNs - placementNs && plainNs <= StatUtils.max(forks) + slackNs;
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
        return anchored(
                subtracted,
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
            Corrected subtracted,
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
                subtracted.windows(),
                subtracted.biasNs(),
                0,
                Iterations.of(launches.mapToObj(score -> new double[] {score}).toArray(double[][]::new)),
                percentiles,
                method,
                subtracted);
    }
}
