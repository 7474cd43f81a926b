package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.gate.internal.pacing.SteadyState;
import dev.tare.gate.internal.pacing.Trace;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.RatioEstimator;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.compare.VerdictRule;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The pairs of one benchmark so far, and what they show. Immutable.
 *
 * <p>A benchmark can be called changed only after it has been given a part of the suite's false-alarm rate, and only by
 * the pairs that were run after that. Tare tests the result after each new pair. To keep false alarms within that part,
 * each test uses a stricter level, which {@link Look} gives.
 */
public final class PairedRow {
    static final int FEWEST_FOR_UNCHANGED = 4;

    /** Fewer pairs say too little about their scatter to give a row up. */
    private static final int FEWEST_TO_GIVE_UP = 6;

    /** How many standard deviations the pairs to come may be hoped to move the mean. */
    private static final double HOPED_DEVIATIONS = 1.5;

    private static final int MOST_PAIRS = 2_000;

    /** An improvement to less than this ratio is too large for a rare cost to undo. */
    private static final double CLEAR_SPEEDUP_RATIO = 1 / 3.0;

    private final BenchmarkId id;
    private final PairingRules rules;
    private final List<ForkPair> pairs;
    private final int screening;
    private final double errorRate;
    private final List<ForkPair> used;
    private final double[] logs;
    private final Verdict verdict;

    public PairedRow(BenchmarkId id, PairingRules rules) {
        this(id, rules, List.of(), 0, 0);
    }

    private PairedRow(BenchmarkId id, PairingRules rules, List<ForkPair> pairs, int screening, double errorRate) {
        this.id = id;
        this.rules = rules;
        this.pairs = pairs;
        this.screening = screening;
        this.errorRate = errorRate;
        this.used = trusted(isTested() ? pairs.subList(screening, pairs.size()) : pairs);
        this.logs = logs(trusted(pairs));
        this.verdict = pairs.isEmpty()
                ? Verdict.INCONCLUSIVE
                : judge(ForkPair::compared, interimLook(), caveats(), own -> own)
                        .verdict();
    }

    /** Takes in a pair, and the share of the error rate that the row had when the pair was launched. */
    public PairedRow plus(ForkPair pair, double share) {
        return new PairedRow(
                id,
                rules,
                Stream.concat(pairs.stream(), Stream.of(pair)).toList(),
                errorRate > 0 ? screening : pairs.size(),
                share);
    }

    public BenchmarkId id() {
        return id;
    }

    public List<ForkPair> pairs() {
        return pairs;
    }

    /** Its share of the suite's; 0 while it is only screened. */
    public double errorRate() {
        return errorRate;
    }

    /** Inconclusive for as long as more pairs are wanted. */
    public Verdict verdict() {
        return verdict;
    }

    /** The log ratios that tell whether the row is worth more time. */
    public double[] logs() {
        return logs.clone();
    }

    /**
     * A short pair can miss a cost that comes rarely or grows slowly. So unless the first two point to a regression,
     * one pair is extended.
     */
    public boolean wantsExtendedPair() {
        return shortPairsMislead(pairs)
                || (pairs.size() >= 2
                        && pairs.stream().noneMatch(ForkPair::extended)
                        && StatUtils.mean(logs()) <= Math.log1p(rules.threshold())
                        && Math.exp(StatUtils.mean(logs())) > CLEAR_SPEEDUP_RATIO);
    }

    /** Whether so many more pairs stand a fair chance of giving a verdict that it still lacks. */
    public boolean mayBeDecidedBy(int more) {
        if (verdict != Verdict.INCONCLUSIVE || more <= 0) {
            return false;
        }
        if (used.size() >= 2 && used.stream().allMatch(pair -> pair.caveats().contains(Caveats.UNRESOLVED))) {
            return false;
        }
        if (used.size() < FEWEST_TO_GIVE_UP || wantsExtendedPair()) {
            return true;
        }
        PairedForks now = estimator(used, ForkPair::compared);
        int total = Math.min(MOST_PAIRS, used.size() + more);
        double toOne = Math.min(
                HOPED_DEVIATIONS, Math.abs(now.log()) / (now.projected(total, 1).log() - now.log()));
        return DoubleStream.of(HOPED_DEVIATIONS, -HOPED_DEVIATIONS, -Math.signum(now.log()) * toOne)
                .anyMatch(z -> decides(now.projected(total, z)));
    }

    /** The rows as they stand when no more pairs will come. Each needs at least one. */
    public static List<Change> conclude(List<PairedRow> rows) {
        UnaryOperator<RatioEstimator> pooled = PooledScatter.of(rows.stream()
                .map(row -> estimator(row.trusted(row.pairs), ForkPair::compared))
                .toList());
        return rows.stream().map(row -> row.conclude(pooled)).toList();
    }

    private Change conclude(UnaryOperator<RatioEstimator> pooled) {
        Look look = verdict == Verdict.INCONCLUSIVE ? Look.last(used.size(), rules.confidence()) : interimLook();
        List<Finding> caveats = caveats();
        Change row = judge(ForkPair::compared, look, caveats, pooled);
        Change bytes = judge(
                ForkPair::allocation,
                Look.only(rules.confidence()),
                used.stream().allMatch(ForkPair::isSteady) ? List.of() : List.of(Caveats.UNSTEADY_PAIRS),
                own -> own);
        boolean ownBytes = !Double.isNaN(bytes.ratio().score())
                && !(rules.metric() != null && ForkPair.isAllocation(rules.metric()));

        row = row.measured(pairs.stream()
                        .map(pair -> pair.evidence(used.contains(pair)))
                        .toList())
                .explained(Explanation.NONE, ownBytes ? bytes : null);
        boolean explained = caveats.contains(Caveats.UNRESOLVED) || caveats.contains(Caveats.UNSTEADY_PAIRS);
        return row.verdict() != Verdict.INCONCLUSIVE || explained
                ? row
                : row.with(Caveats.undecided(row.lacksPairs(), neededNs()));
    }

    /** A modest improvement waits for the extended pair. */
    private Look interimLook() {
        double ratio = Math.exp(StatUtils.mean(logs));
        boolean waits = ratio < 1 && ratio > CLEAR_SPEEDUP_RATIO && used.size() < FEWEST_FOR_UNCHANGED;
        Look look = Look.interim(used.size(), rules.confidence());
        return waits ? new Look(0, look.shown()) : look;
    }

    private boolean exceedsLaunchVariance() {
        return DoubleStream.of(logs(pairs)).allMatch(PairedForks::exceedsLaunchVariance);
    }

    private boolean isTested() {
        return errorRate > 0 && pairs.size() - screening >= (exceedsLaunchVariance() ? 1 : 2);
    }

    private List<ForkPair> trusted(List<ForkPair> some) {
        List<ForkPair> usable = exceedsLaunchVariance() && some.stream().anyMatch(ForkPair::isSteady)
                ? some.stream().filter(ForkPair::isSteady).toList()
                : Trace.usable(some, ForkPair::isSteady);
        List<ForkPair> extended = usable.stream().filter(ForkPair::extended).toList();
        return !extended.isEmpty() && shortPairsMislead(pairs) ? extended : usable;
    }

    /** Whether the mean of the extended pairs lies above the prediction interval that the short ones give for it. */
    private boolean shortPairsMislead(List<ForkPair> all) {
        if (all.stream().noneMatch(ForkPair::extended)) {
            return false;
        }
        List<ForkPair> usable = Trace.usable(all, ForkPair::isSteady);
        double[] extended = logs(usable.stream().filter(ForkPair::extended).toList());
        double[] brief = logs(usable.stream().filter(pair -> !pair.extended()).toList());
        double margin = new Confidence(0.99).margin(brief) * Math.sqrt(1 + (double) brief.length / extended.length);
        return StatUtils.mean(extended) - StatUtils.mean(brief) > Math.max(2 * rules.threshold(), margin);
    }

    private List<Finding> caveats() {

        // A drift that is small beside the change cannot overturn it. Single shots are meant to be unsteady.
        boolean unsteady = !used.stream().allMatch(ForkPair::isSteady)
                || (rules.metric() == null
                        && id.mode() != Mode.SINGLE_SHOT
                        && SteadyState.drifts(
                                used.stream()
                                        .mapToDouble(pair -> pair.base().drift())
                                        .toArray(),
                                used.stream()
                                        .mapToDouble(pair -> pair.next().drift())
                                        .toArray(),
                                Math.max(rules.threshold(), Math.abs(StatUtils.mean(logs(used))) / 4)));
        return Stream.of(
                        Caveats.RAW_ONLY,
                        Caveats.BOUNDED,
                        Caveats.UNRESOLVED,
                        Caveats.UNSTEADY_PAIRS,
                        Caveats.RARE_STALLS)
                .filter(caveat -> 2
                                        * used.stream()
                                                .filter(pair -> pair.caveats().contains(caveat))
                                                .count()
                                >= used.size()
                        || (caveat.equals(Caveats.UNSTEADY_PAIRS) && unsteady)
                        || (caveat.equals(Caveats.RARE_STALLS) && shortPairsMislead(pairs)))
                .toList();
    }

    private Change judge(
            Function<ForkPair, Observation> quantity,
            Look look,
            List<Finding> caveats,
            UnaryOperator<RatioEstimator> pooled) {
        List<Observation> seen = used.stream().map(quantity).toList();
        PairedForks own = PairedForks.of(seen);
        boolean significant = isTested() && own.differs(look.part() * errorRate);
        Estimate ratio = caveats.contains(Caveats.UNRESOLVED)
                ? Estimate.around(Math.exp(own.log()), Double.NaN)
                : (significant ? own : pooled.apply(own)).ratio(look.shown());
        return new VerdictRule(rules.threshold())
                .judge(
                        id,
                        seen.get(0).unit(),
                        centre(seen, Observation::base),
                        centre(seen, Observation::next),
                        ratio,
                        significant
                                ? VerdictRule.Demand.RATIO_BEYOND
                                : seen.size() < FEWEST_FOR_UNCHANGED
                                        ? VerdictRule.Demand.MORE_DATA
                                        : VerdictRule.Demand.NOT_SIGNIFICANT,
                        caveats);
    }

    private boolean decides(PairedForks estimate) {
        boolean significant =
                estimate.differs(Look.last(estimate.count(), rules.confidence()).part()
                        * (errorRate > 0 ? errorRate : rules.errorRate() / 4));
        return new VerdictRule(rules.threshold())
                        .verdict(
                                estimate.ratio(rules.confidence()),
                                significant ? VerdictRule.Demand.RATIO_BEYOND : VerdictRule.Demand.NOT_SIGNIFICANT)
                != Verdict.INCONCLUSIVE;
    }

    /** How long a verdict would take if the ratio and its scatter stayed as they are; NaN if they are hardly known. */
    private double neededNs() {
        PairedForks now = estimator(used, ForkPair::compared);
        double pairNs = used.stream().mapToDouble(ForkPair::elapsedNs).average().orElseThrow();
        return now.count() < 3
                ? Double.NaN
                : IntStream.iterate(now.count() + 1, count -> count <= MOST_PAIRS, count -> count + 1 + count / 4)
                        .filter(count -> decides(now.projected(count, 0)))
                        .mapToDouble(count -> (count + pairs.size() - now.count()) * pairNs)
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY);
    }

    private static PairedForks estimator(List<ForkPair> pairs, Function<ForkPair, Observation> quantity) {
        return PairedForks.of(pairs.stream().map(quantity).toList());
    }

    /** The geometric mean, so that the ratio of the two sides' is the row's ratio. Zeros have only a plain mean. */
    private static double centre(List<Observation> seen, ToDoubleFunction<Observation> side) {
        double[] values = seen.stream().mapToDouble(side).toArray();
        return StatUtils.min(values) > 0 ? StatUtils.geometricMean(values) : StatUtils.mean(values);
    }

    private static double[] logs(List<ForkPair> pairs) {
        return pairs.stream().mapToDouble(pair -> pair.compared().log()).toArray();
    }
}
