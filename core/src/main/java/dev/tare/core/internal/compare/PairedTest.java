package dev.tare.core.internal.compare;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.pacing.Pacing;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Decides, as pairs of forks come in, whether one benchmark has changed.
 *
 * <p>Each look is a t-test on the pairs' log ratios, and spends a part of the error rate: half at the end, and
 * 1/(2k(k+1)) at the k-th look before it. The parts add up to at most 1, so however often it looks and whenever it
 * stops, the chance that any of its intervals misses the truth stays within the rate.
 */
public final class PairedTest {
    /** It looks after this many pairs, and then after every second one, when the launch order is in balance. */
    private static final int FIRST_LOOK = 4;

    /** The part of a look's error rate that goes to the ratio of the means. */
    private static final double TOTAL_SHARE = 0.1;

    /** The machine can slow one fork for all of its turns, so one pair in this many is dropped at each end. */
    private static final int PAIRS_PER_CUT = 8;

    private final BenchmarkId id;
    private final double threshold;
    private final double errorRate;
    private final List<ForkPair> pairs = new ArrayList<>();
    private String unit = "";
    private int looks;
    private int lookedAt;

    /**
     * Begins a test.
     *
     * @param suiteSize the benchmarks that share the error rate, so that a whole suite has that of one test
     */
    public PairedTest(BenchmarkId id, double threshold, Confidence confidence, int suiteSize) {
        this.id = id;
        this.threshold = threshold;
        this.errorRate = (1 - confidence.level()) / suiteSize;
    }

    /** Takes in a pair, whose new side is scored in {@code newUnit}, and gives the row if the verdict is now clear. */
    public Optional<Change> add(ForkPair pair, String newUnit) {
        pairs.add(pair);
        unit = newUnit;
        List<ForkPair> settled = pairs.stream().filter(ForkPair::settled).toList();
        if (settled.size() < FIRST_LOOK || settled.size() % 2 != 0 || settled.size() == lookedAt) {
            return Optional.empty();
        }
        lookedAt = settled.size();
        looks++;
        Change change = judge(settled, errorRate / (2.0 * looks * (looks + 1)), false);
        boolean hopeless = change.caveats().contains(Caveat.UNRESOLVED);
        return Optional.of(change).filter(row -> hopeless || row.verdict() != Verdict.INCONCLUSIVE);
    }

    /** The row when there is no time for another pair. It needs at least one. */
    public Change conclude() {
        return judge(Pacing.usable(pairs, ForkPair::settled), errorRate / 2, true);
    }

    /** Before the end, a change must clear the threshold with its whole interval, and at the end with its ratio. */
    private Change judge(List<ForkPair> used, double rate, boolean last) {
        List<Caveat> caveats = caveats(used);
        Estimate ratio = ratio(used, ForkPair::typical, used.size() / PAIRS_PER_CUT, rate * (1 - TOTAL_SHARE));
        Verdict verdict = Verdict.of(ratio, ratio.low() > 1 || ratio.high() < 1, last, threshold);
        Estimate total = ratio(used, ForkPair::total, 0, rate * TOTAL_SHARE);
        Verdict totalVerdict = Verdict.of(total, total.low() > 1 || total.high() < 1, false, threshold);
        if (totalVerdict.isChange() && totalVerdict != verdict) {
            ratio = total;
            verdict = totalVerdict;
            caveats.add(Caveat.RARE_STALLS);
        } else if (verdict == Verdict.UNCHANGED && meansDisagree(used)) {
            verdict = Verdict.INCONCLUSIVE;
        }
        if (caveats.contains(Caveat.UNRESOLVED)) {
            ratio = Estimate.around(ratio.score(), Double.NaN);
            verdict = Verdict.INCONCLUSIVE;
        }
        Scale scale = Scale.of(unit, id.threads()).orElseThrow();
        double baseNs = mean(used, ForkPair::baseNs);
        return new Change(id, unit, scale.score(baseNs), scale.score(baseNs * ratio.score()), ratio, verdict, caveats);
    }

    /** A hint of rare stalls, too weak to call a change, is enough not to rule one out. */
    private boolean meansDisagree(List<ForkPair> used) {
        Estimate total = ratio(used, ForkPair::total, 0, 0.1);
        return total.low() > 1 + threshold || total.high() < 1 / (1 + threshold);
    }

    private static Estimate ratio(List<ForkPair> used, ToDoubleFunction<ForkPair> log, int cut, double rate) {
        Estimate logs = new Confidence(1 - rate)
                .trimmedMean(used.stream().mapToDouble(log).toArray(), cut);
        return new Estimate(
                Math.exp(logs.score()),
                Math.exp(logs.low() - mean(used, pair -> pair.whole().downwards())),
                Math.exp(logs.high() + mean(used, pair -> pair.whole().upwards())));
    }

    private static List<Caveat> caveats(List<ForkPair> used) {
        List<Caveat> caveats = new ArrayList<>();
        for (Caveat caveat : List.of(Caveat.RAW_ONLY, Caveat.OTHER_WINDOWS, Caveat.UNRESOLVED)) {
            if (mean(used, pair -> pair.whole().caveats().contains(caveat) ? 1 : 0) >= 0.5) {
                caveats.add(caveat);
            }
        }
        if (used.size() == 1) {
            caveats.add(Caveat.ONE_PAIR);
        }
        if (mean(used, pair -> pair.settled() ? 1 : 0) < 0.5) {
            caveats.add(Caveat.NEVER_SETTLED);
        }
        return caveats;
    }

    private static double mean(List<ForkPair> used, ToDoubleFunction<ForkPair> figure) {
        return used.stream().mapToDouble(figure).sum() / used.size();
    }
}
