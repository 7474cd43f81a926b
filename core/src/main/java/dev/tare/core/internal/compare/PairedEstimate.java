package dev.tare.core.internal.compare;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.pacing.Trace;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Decides, as pairs of forks come in, whether one benchmark has changed.
 *
 * <p>Each look is a t-test on the pairs' log ratios, and spends a part of the error rate: half at the end, and
 * 1/(2k(k+1)) at the k-th look before it. The parts add up to at most 1, so however often it looks and whenever it
 * stops, the chance that any of its intervals misses the truth stays within the rate.
 *
 * <p>A short measurement can miss a cost that comes rarely or grows slowly. So unless the pairs point to a regression
 * anyway, one of them is extended. While the extended pairs are clearly worse than the others, only they count.
 */
public final class PairedEstimate {
    /** It looks after this many pairs, and then after every second one, when the launch order is in balance. */
    private static final int FIRST_LOOK = 4;

    /** An undecided interval whose ends are further apart than this factor says nothing. */
    private static final double ABSURD = 3;

    private static final int MOST_PAIRS = 2_000;

    private final BenchmarkId id;
    private final double threshold;
    private final double errorRate;
    private final @Nullable String metric;
    private final List<ForkPair> pairs = new ArrayList<>();
    private int looks;
    private int lookedAt;

    /**
     * Begins an estimate.
     *
     * @param suiteSize the benchmarks that share the error rate, so that a whole suite has that of one test
     * @param metric what is compared in place of the time, if anything
     */
    public PairedEstimate(
            BenchmarkId id, double threshold, Confidence confidence, int suiteSize, @Nullable String metric) {
        this.id = id;
        this.threshold = threshold;
        this.errorRate = (1 - confidence.level()) / suiteSize;
        this.metric = metric;
    }

    /** Whether the next pair should be an extended one. */
    public boolean wantsExtendedPair() {
        List<ForkPair> steady = pairs.stream().filter(ForkPair::isSteady).toList();
        return shortPairsMislead(steady)
                || (steady.stream().noneMatch(ForkPair::extended)
                        && StatUtils.mean(logs(steady, ForkPair::compared)) <= Math.log1p(threshold));
    }

    /** Takes in a pair, and gives the row if the verdict is now clear. */
    public Optional<Change> add(ForkPair pair) {
        pairs.add(pair);
        List<ForkPair> used = used();
        if (used.size() < FIRST_LOOK || used.size() % 2 != 0 || used.size() == lookedAt) {
            return Optional.empty();
        }
        lookedAt = used.size();
        looks++;
        Change change = byBestMethod(used, errorRate / (2.0 * looks * (looks + 1)), false);
        boolean hopeless = change.caveats().contains(Caveats.UNRESOLVED);
        return Optional.of(change).filter(row -> hopeless || row.verdict() != Verdict.INCONCLUSIVE);
    }

    /** The row when there is no time for another pair. It needs at least one. */
    public Change conclude() {
        return byBestMethod(used(), errorRate / 2, true);
    }

    /**
     * Goes by anchored windows if most pairs have them. Their launches are short, so they cannot overrule a regression
     * that the turns show, and they do not take turns, so a verdict of the turns stands where they reach none.
     */
    private Change byBestMethod(List<ForkPair> used, double rate, boolean last) {
        Change turns = byTurns(used, rate, last);
        List<ForkPair> anchored =
                used.stream().filter(pair -> pair.anchored() != null).toList();
        if (anchored.isEmpty()) {
            return turns;
        }
        if (2 * anchored.size() > used.size()) {
            Change exact = judge(anchored, ForkPair::byAnchor, rate, last);
            if (exact.verdict() == turns.verdict()
                    || turns.verdict() == Verdict.INCONCLUSIVE
                    || exact.verdict() == Verdict.REGRESSED) {
                return exact.with(Caveats.ANCHORED);
            }
        }
        return turns.with(Caveats.SUBTRACTED);
    }

    /**
     * A ratio that is still climbing is understated by its mean so far. The end of the extended pairs is then nearer to
     * what a long-running program pays, and may show a regression where the mean does not.
     */
    private Change byTurns(List<ForkPair> used, double rate, boolean last) {
        Change whole = judge(used, UnaryOperator.identity(), rate, last);
        if (whole.verdict() != Verdict.INCONCLUSIVE || metric != null || !CostDrift.ratioClimbs(used)) {
            return whole;
        }
        Change late = judge(used.stream().filter(ForkPair::extended).toList(), ForkPair::byLastThird, rate, last);
        return late.verdict() == Verdict.REGRESSED ? late.with(Caveats.STILL_RISING) : whole;
    }

    private List<ForkPair> used() {
        List<ForkPair> usable = Trace.usable(pairs, ForkPair::isSteady);
        return shortPairsMislead(usable)
                ? usable.stream().filter(ForkPair::extended).toList()
                : usable;
    }

    /** Whether the mean of the extended pairs lies above the prediction interval that the short ones give for it. */
    private boolean shortPairsMislead(List<ForkPair> all) {
        double[] extended = logs(all.stream().filter(ForkPair::extended).toList(), ForkPair::compared);
        double[] brief = logs(all.stream().filter(pair -> !pair.extended()).toList(), ForkPair::compared);
        double margin = new Confidence(0.99).margin(brief) * Math.sqrt(1 + (double) brief.length / extended.length);
        return StatUtils.mean(extended) - StatUtils.mean(brief) > Math.max(2 * threshold, margin);
    }

    /** Before the end, a change must clear the threshold with its whole interval, and at the end with its ratio. */
    private Change judge(List<ForkPair> chosen, UnaryOperator<ForkPair> method, double rate, boolean last) {
        List<ForkPair> used = chosen.stream().map(method).toList();
        List<Finding> caveats = new ArrayList<>();
        for (Finding caveat : List.of(Caveats.RAW_ONLY, Caveats.OTHER_WINDOWS, Caveats.BOUNDED, Caveats.UNRESOLVED)) {
            if (2
                            * used.stream()
                                    .filter(pair -> pair.caveats().contains(caveat))
                                    .count()
                    >= used.size()) {
                caveats.add(caveat);
            }
        }
        caveats.addAll(unsteadiness(used, StatUtils.mean(logs(used, ForkPair::compared))));
        Change row = estimate(used, ForkPair::compared, rate, last, caveats);
        if (used.size() == 1) {
            caveats.add(Caveats.ONE_PAIR);
        } else if (row.verdict() == Verdict.INCONCLUSIVE && row.ratio().hasInterval()) {
            Finding outlook = outlook(used, row.ratio(), rate);
            // Forks that were not steady rule nothing out.
            if (Caveats.lacksPairs(outlook) || caveats.stream().noneMatch(Caveats::isUnsteady)) {
                caveats.add(outlook);
            }
        }
        if (shortPairsMislead(Trace.usable(pairs, ForkPair::isSteady))) {
            caveats.add(Caveats.RARE_STALLS);
        }
        return new Change(
                id,
                row.unit(),
                row.baseScore(),
                row.newScore(),
                row.ratio(),
                row.verdict(),
                caveats,
                pairs.stream()
                        .map(pair -> method.apply(pair).evidence(chosen.contains(pair)))
                        .toList(),
                allocation(used, rate, last, caveats),
                Explanation.NONE);
    }

    private List<Finding> unsteadiness(List<ForkPair> used, double log) {
        if (!used.stream().allMatch(ForkPair::isSteady)) {
            return List.of(Caveats.NEVER_SETTLED);
        }
        // A drift that is small beside the change cannot overturn it. Single shots are meant to be unsteady.
        double least = Math.max(threshold, Math.abs(log) / 4);
        return metric != null || id.mode() == Mode.SINGLE_SHOT
                ? List.of()
                : CostDrift.in(used, least).stream().mapToObj(Caveats::drifting).toList();
    }

    private @Nullable Change allocation(List<ForkPair> used, double rate, boolean last, List<Finding> ofTime) {
        Change row = estimate(
                used,
                ForkPair::allocation,
                rate,
                last,
                ofTime.stream().filter(Caveats.NEVER_SETTLED::equals).toList());
        return Double.isNaN(row.ratio().score()) || (metric != null && ForkPair.isAllocation(metric)) ? null : row;
    }

    private Change estimate(
            List<ForkPair> used,
            Function<ForkPair, Observation> quantity,
            double rate,
            boolean last,
            List<Finding> caveats) {
        List<Observation> seen = used.stream().map(quantity).toList();
        double[] logs = logs(used, quantity);
        double margin = caveats.contains(Caveats.UNRESOLVED) ? Double.NaN : new Confidence(1 - rate).margin(logs);
        return new VerdictRule(threshold)
                .judge(
                        id,
                        seen.get(0).unit(),
                        centre(seen, Observation::base),
                        centre(seen, Observation::next),
                        error(seen).ratio(StatUtils.mean(logs), margin),
                        last ? VerdictRule.Demand.RATIO_BEYOND : VerdictRule.Demand.INTERVAL_BEYOND,
                        caveats);
    }

    /** What an undecided row rules out, and how long a verdict would take if the ratio and its scatter stayed. */
    private Finding outlook(List<ForkPair> used, Estimate ratio, double rate) {
        double[] logs = logs(used, ForkPair::compared);
        double deviation = Math.sqrt(StatUtils.variance(logs));
        Confidence confidence = new Confidence(1 - rate);
        SystematicError error = error(used.stream().map(ForkPair::compared).toList());
        double pairNs = pairs.stream().mapToDouble(ForkPair::elapsedNs).sum() / used.size();
        double neededNs = IntStream.iterate(
                        used.size() + 1, count -> count <= MOST_PAIRS, count -> count + 1 + count / 10)
                .filter(count -> new VerdictRule(threshold)
                                .verdict(
                                        error.ratio(StatUtils.mean(logs), confidence.margin(deviation, count)),
                                        VerdictRule.Demand.RATIO_BEYOND)
                        != Verdict.INCONCLUSIVE)
                .mapToDouble(count -> count * pairNs)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
        return Math.exp(2 * confidence.margin(logs)) > ABSURD
                ? Caveats.tooFewPairs(used.size(), neededNs)
                : Caveats.undecided(ratio, neededNs);
    }

    private static SystematicError error(List<Observation> seen) {
        return SystematicError.mean(seen.stream().map(Observation::error).toList());
    }

    /** The geometric mean, so that the ratio of the two sides' is the row's ratio. Zeros have only a plain mean. */
    private static double centre(List<Observation> seen, ToDoubleFunction<Observation> side) {
        double[] values = seen.stream().mapToDouble(side).toArray();
        return StatUtils.min(values) > 0 ? StatUtils.geometricMean(values) : StatUtils.mean(values);
    }

    private static double[] logs(List<ForkPair> pairs, Function<ForkPair, Observation> quantity) {
        return pairs.stream().map(quantity).mapToDouble(Observation::log).toArray();
    }
}
