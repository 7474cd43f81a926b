package dev.tare.gate.internal.pacing;

import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Trend;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Tells when a fork is warm. A flat cost alone proves nothing: library code has flat stretches long before it is
 * compiled, and a growing heap slows every operation alike. So the causes are watched too.
 */
public final class SteadyState {
    private static final int BLOCKS = 10;
    private static final Confidence CLEAR = new Confidence(0.99);

    /** The machine moves one side's cost by itself far more than it moves the ratio. */
    private static final double LEAST_DRIFT_OF_SIDE = 0.05;

    private static final double LEAST_DRIFT_OF_RATIO = 0.02;

    /** The quiet must last three times as long as it took to come, within these limits. */
    private static final double LEAST_QUIET_NS = 290e6;

    private static final double MOST_QUIET_NS = 740e6;

    /** Where the figures miss a compilation that is under way, the quiet has to last longer. */
    private static final double QUIET_UNLESS_LIVE_NS = 2_990e6;

    private static final int PARTS = 3;

    /** The harness's own code, with time for it to wait for a processor, stays below this share. */
    private static final double IDLE_COMPILER = 0.05;

    private static final double IDLE_PAGING = 0.02;
    private static final double FLAT = Math.log(1.1);

    /** Short turns run more of the harness's code than those of warm-up, and it is compiled in bursts. */
    private static final double BUSY_COMPILER = 0.3;

    private static final double BUSY_PAGING = 0.08;

    private final List<Turn> turns = new ArrayList<>();
    private boolean reached;

    void add(Turn turn) {
        turns.add(turn);
        double ranNs = Turn.activity(turns).wallNs();
        double quietNs = turn.activity().live()
                ? Math.min(MOST_QUIET_NS, Math.max(LEAST_QUIET_NS, 0.74 * ranNs))
                : QUIET_UNLESS_LIVE_NS;
        for (int from = turns.size() - PARTS; from >= 0; from--) {
            List<Turn> recent = turns.subList(from, turns.size());
            JvmActivity activity = Turn.activity(recent);
            if (activity.wallNs() >= quietNs) {
                reached |= activity.compilingShare() <= IDLE_COMPILER
                        && activity.pagingShare() <= IDLE_PAGING
                        && isFlat(recent);
                return;
            }
        }
    }

    boolean isReached() {
        return reached;
    }

    /**
     * Whether the fork was steady in these measured turns. A warm-up whose length the user fixed may have been too
     * short to show it, and then the compiler must have been quiet in them.
     */
    boolean heldDuring(List<Turn> measured, boolean fixedWarmUp) {
        JvmActivity activity = Turn.activity(measured);
        return activity.pagingShare() <= BUSY_PAGING
                && (reached || (fixedWarmUp && activity.compilingShare() <= BUSY_COMPILER));
    }

    /** The logarithm of the change in a fork's cost during its measurement; 0 if it had too few turns to tell. */
    public static double drift(Trace fork) {
        return fork.measured().size() < BLOCKS
                ? 0
                : trend(Trace.logCosts(fork.measured(), BLOCKS)).change();
    }

    /** Whether the launches agree on a drift of at least {@code least}, in either side or in the ratio. */
    public static boolean drifts(double[] base, double[] next, double least) {
        return isClear(MathArrays.ebeSubtract(next, base), Math.max(least, LEAST_DRIFT_OF_RATIO))
                || Stream.of(base, next).anyMatch(side -> isClear(side, Math.max(least, LEAST_DRIFT_OF_SIDE)));
    }

    /** Whether the ratio of two forks moved in one direction throughout their measurement. */
    public static boolean diverge(Trace base, Trace next) {
        if (Math.min(base.measured().size(), next.measured().size()) < BLOCKS) {
            return false;
        }
        Trend ratio = trend(MathArrays.ebeSubtract(
                Trace.logCosts(next.measured(), BLOCKS), Trace.logCosts(base.measured(), BLOCKS)));
        return Math.abs(ratio.change()) >= LEAST_DRIFT_OF_RATIO && ratio.p() < 1 - CLEAR.level();
    }

    private static boolean isClear(double[] drifts, double least) {
        return Math.abs(StatUtils.mean(drifts)) >= Math.max(least, CLEAR.margin(drifts));
    }

    private static Trend trend(double[] logs) {
        return Trend.of(Iterations.of(logs)).orElseThrow();
    }

    /** Noise moves the cost both ways, so only a large change in one direction counts. */
    private static boolean isFlat(List<Turn> recent) {
        double[] costs = Trace.logCosts(recent, PARTS);
        double earlier = costs[1] - costs[0];
        double later = costs[2] - costs[1];
        return !(earlier * later > 0 && Math.abs(earlier + later) > FLAT);
    }
}
