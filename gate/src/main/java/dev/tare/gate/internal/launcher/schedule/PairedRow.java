package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.RatioEstimator;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.compare.VerdictRule;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The pairs of one benchmark so far, and what they show. Immutable.
 *
 * <p>Two tests can call it changed. {@link BoundedScatter} looks at all pairs of every row, and finds only very large
 * changes. Student's test needs a share of the {@link ErrorBudget}, which it spends by {@link AlphaSpending}. It looks
 * only at the pairs that were run after the row got that share, so that the timings which chose the row do not also
 * decide it.
 */
public final class PairedRow {
    static final int FEWEST_FOR_UNCHANGED = 4;

    /**
     * The log ratio from which a row is confirmed before all others, and fails the run if there is no time for that.
     */
    static final double MUCH_SLOWER = Math.log(1.3);

    /**
     * A smaller slowdown fails the run too, if this interval of at least three pairs lies wholly beyond the threshold.
     */
    private static final Confidence NEARLY_CERTAIN = new Confidence(0.995);

    private final BenchmarkId id;
    private final PairingRules rules;
    private final Prior prior;
    private final TrustedPairs pairs;
    private final int beforeShare;
    private final double share;

    /** The trusted pairs among all, and among those since the row got its share if they are enough for a test. */
    private final List<ForkPair> trusted;

    private final List<ForkPair> tested;
    private final Verdict verdict;

    public PairedRow(BenchmarkId id, PairingRules rules, Prior prior) {
        this(id, rules, prior, List.of(), 0, 0);
    }

    private PairedRow(
            BenchmarkId id, PairingRules rules, Prior prior, List<ForkPair> all, int beforeShare, double share) {
        this.id = id;
        this.rules = rules;
        this.prior = prior;
        this.pairs = new TrustedPairs(all, rules);
        this.beforeShare = beforeShare;
        this.share = share;
        this.trusted = pairs.among(all);
        this.tested = share > 0 && all.size() - beforeShare >= 2
                ? pairs.among(all.subList(beforeShare, all.size()))
                : List.of();
        this.verdict =
                all.isEmpty() ? Verdict.INCONCLUSIVE : judge(false, own -> own).verdict();
    }

    /** Takes in a pair, and the share of the error rate that the row had when the pair was launched. */
    public PairedRow plus(ForkPair pair, double shareThen) {
        return new PairedRow(
                id,
                rules,
                prior,
                Stream.concat(pairs().stream(), Stream.of(pair)).toList(),
                share > 0 ? beforeShare : pairs().size(),
                shareThen);
    }

    public BenchmarkId id() {
        return id;
    }

    public PairingRules rules() {
        return rules;
    }

    public Prior prior() {
        return prior;
    }

    public List<ForkPair> pairs() {
        return pairs.all();
    }

    /** Of the suite's error rate; 0 while the row is only screened. */
    double share() {
        return share;
    }

    /** Inconclusive for as long as more pairs are wanted. */
    public Verdict verdict() {
        return verdict;
    }

    /** The log ratios that tell whether the row is worth more time. */
    double[] logs() {
        return TrustedPairs.logs(trusted);
    }

    public double spentNs() {
        return pairs().stream().mapToDouble(ForkPair::elapsedNs).sum();
    }

    boolean wantsExtendedPair() {
        return pairs.wantsExtendedPair();
    }

    /** Whether its counts have risen by more than its threshold. */
    boolean isExpectedToSlow() {
        return prior.rise() > Math.log1p(rules.threshold());
    }

    /** Whether a log ratio of this row is too large to be left unconfirmed. */
    boolean isMuchSlower(double log) {
        return log >= Math.max(rules.comparesMeans() ? MUCH_SLOWER : 3 * MUCH_SLOWER, Math.log1p(rules.threshold()));
    }

    /** Whether so many more pairs stand a fair chance of giving a verdict that it still lacks. */
    boolean mayBeDecidedBy(int more) {
        boolean unresolved = used().size() >= 2
                && used().stream().allMatch(pair -> pair.caveats().contains(Caveats.UNRESOLVED));
        return verdict == Verdict.INCONCLUSIVE
                && more > 0
                && !unresolved
                && (wantsExtendedPair() || outlook().mayBeDecidedBy(more));
    }

    /** The row of its allocation; empty if that is unknown, or is what the verdict is about anyway. */
    Optional<Change> allocation() {
        return rules.metric() != null && ForkPair.isAllocation(rules.metric())
                ? Optional.empty()
                : Optional.of(new AllocationTest(trusted, prior.bytesLog(), rules).judge(id))
                        .filter(bytes -> !Double.isNaN(bytes.ratio().score()));
    }

    PairedForks estimate() {
        return estimate(trusted);
    }

    /** The rows as they stand when no more pairs will come. Each needs at least one. */
    public static List<Change> conclude(List<PairedRow> rows) {
        UnaryOperator<RatioEstimator> pooled =
                PooledScatter.of(rows.stream().map(PairedRow::estimate).toList());
        return rows.stream().map(row -> row.conclude(pooled)).toList();
    }

    private Change conclude(UnaryOperator<RatioEstimator> pooled) {
        List<ForkPair> used = used();
        Change row = judge(verdict == Verdict.INCONCLUSIVE, pooled)
                .measured(pairs().stream()
                        .map(pair -> pair.evidence(used.contains(pair)))
                        .toList())
                .explained(Explanation.NONE, allocation().orElse(null));
        if (row.verdict() != Verdict.INCONCLUSIVE || row.caveats().contains(Caveats.UNRESOLVED)) {
            return row;
        }
        PairedForks own = estimate(used);
        if (isMuchSlower(own.log())
                || (own.count() >= 3 && own.ratio(NEARLY_CERTAIN).low() > 1 + rules.threshold())) {
            return row.with(Caveats.UNCONFIRMED_TIME);
        }
        return row.caveats().contains(Caveats.UNSTEADY_PAIRS)
                ? row
                : row.with(Caveats.undecided(
                        row.lacksPairs(), spentNs() * (1 + outlook().pairsNeeded() / pairs().size())));
    }

    /** The pairs that its figures rest on. */
    private List<ForkPair> used() {
        return tested.isEmpty() ? trusted : tested;
    }

    private Outlook outlook() {
        return new Outlook(estimate(used()), share > 0 ? share : rules.errors().usualShare(), rules);
    }

    /**
     * The row by its pairs so far.
     *
     * @param last whether no more pairs will come
     * @param pooled lends the suite's scatter to a row with too few pairs for an interval of its own
     */
    private Change judge(boolean last, UnaryOperator<RatioEstimator> pooled) {
        List<Observation> seen = used().stream().map(ForkPair::compared).toList();
        PairedForks own = PairedForks.of(seen);
        List<Finding> caveats = pairs.caveats(used(), id.mode());

        boolean testable = last || !awaitsExtendedPair(own);
        boolean large = testable
                && rules.comparesMeans()
                && bounded(estimate()).showsChange(rules.errors().forLargeChange());
        boolean significant = testable
                && !tested.isEmpty()
                && own.differs(share * (last ? AlphaSpending.last(own.count()) : AlphaSpending.interim(own.count())));
        Confidence level = last ? rules.confidence() : AlphaSpending.ofEarlyInterval(rules.confidence());
        RatioEstimator estimator = significant ? own : large ? bounded(own) : pooled.apply(own);
        VerdictRule.Demand otherwise =
                seen.size() < FEWEST_FOR_UNCHANGED ? VerdictRule.Demand.MORE_DATA : VerdictRule.Demand.NOT_SIGNIFICANT;
        return new VerdictRule(rules.threshold())
                .judge(
                        id,
                        seen.get(0).unit(),
                        Observation.centre(seen, Observation::base),
                        Observation.centre(seen, Observation::next),
                        caveats.contains(Caveats.UNRESOLVED)
                                ? Estimate.around(Math.exp(own.log()), Double.NaN)
                                : estimator.ratio(level),
                        significant || large ? VerdictRule.Demand.RATIO_BEYOND : otherwise,
                        caveats);
    }

    private BoundedScatter bounded(PairedForks some) {
        return BoundedScatter.of(
                some, id.mode() != Mode.SINGLE_SHOT && trusted.stream().allMatch(ForkPair::isSteady));
    }

    /** A rare cost could undo a modest improvement, so that is not called before the extended pair has been run. */
    private static boolean awaitsExtendedPair(PairedForks own) {
        return own.log() < 0
                && Math.exp(own.log()) > TrustedPairs.CLEAR_SPEEDUP_RATIO
                && own.count() < FEWEST_FOR_UNCHANGED;
    }

    private static PairedForks estimate(List<ForkPair> some) {
        return PairedForks.of(some.stream().map(ForkPair::compared).toList());
    }
}
