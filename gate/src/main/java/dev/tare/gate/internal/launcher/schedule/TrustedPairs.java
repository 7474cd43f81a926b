package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.gate.internal.pacing.SteadyState;
import dev.tare.gate.internal.pacing.Trace;
import dev.tare.reporter.internal.compare.Caveats;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Chooses the pairs that a row's figures rest on, and says what limits them. */
record TrustedPairs(List<ForkPair> all, PairingRules rules) {
    /** Pairs that all differ by more than this need no second steady pair beside them. */
    private static final double BEYOND_DOUBT = 1.5;

    /** An improvement to less than this ratio is too large for a rare cost to undo. */
    static final double CLEAR_SPEEDUP_RATIO = 1 / 3.0;

    /** Of some of the pairs, the steady ones if there are enough, and only the extended ones if short pairs mislead. */
    List<ForkPair> among(List<ForkPair> some) {
        boolean clear = DoubleStream.of(logs(all)).allMatch(log -> Math.abs(log) > BEYOND_DOUBT);
        List<ForkPair> usable = clear && some.stream().anyMatch(ForkPair::isSteady)
                ? some.stream().filter(ForkPair::isSteady).toList()
                : Trace.usable(some, ForkPair::isSteady);
        List<ForkPair> extended = usable.stream().filter(ForkPair::extended).toList();
        return !extended.isEmpty() && shortPairsMislead() ? extended : usable;
    }

    /**
     * A short pair can miss a cost that comes rarely or grows slowly. So unless the first two point to a regression,
     * one pair is extended.
     */
    boolean wantsExtendedPair() {
        double log = StatUtils.mean(logs(among(all)));
        return shortPairsMislead()
                || (all.size() >= 2
                        && all.stream().noneMatch(ForkPair::extended)
                        && log <= Math.log1p(rules.threshold())
                        && Math.exp(log) > CLEAR_SPEEDUP_RATIO);
    }

    /** The caveats that hold for at least half of the pairs that are used, or for them as a whole. */
    List<Finding> caveats(List<ForkPair> used, Mode mode) {
        // A drift that is small beside the change cannot overturn it. Single shots are meant to be unsteady.
        boolean unsteady = !used.stream().allMatch(ForkPair::isSteady)
                || (rules.metric() == null
                        && mode != Mode.SINGLE_SHOT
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
                        || (caveat.equals(Caveats.RARE_STALLS) && shortPairsMislead()))
                .toList();
    }

    /** Whether the mean of the extended pairs lies above the prediction interval that the short ones give for it. */
    private boolean shortPairsMislead() {
        if (all.stream().noneMatch(ForkPair::extended)) {
            return false;
        }
        List<ForkPair> usable = Trace.usable(all, ForkPair::isSteady);
        double[] extended = logs(usable.stream().filter(ForkPair::extended).toList());
        double[] brief = logs(usable.stream().filter(pair -> !pair.extended()).toList());
        double margin = new Confidence(0.99).margin(brief) * Math.sqrt(1 + (double) brief.length / extended.length);
        return StatUtils.mean(extended) - StatUtils.mean(brief) > Math.max(2 * rules.threshold(), margin);
    }

    static double[] logs(List<ForkPair> pairs) {
        return pairs.stream().mapToDouble(pair -> pair.compared().log()).toArray();
    }
}
