package dev.tare.core.internal.pacing;

import dev.tare.core.internal.model.JvmActivity;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells when a fork is warm. A flat cost alone proves nothing: library code has flat stretches long before it is
 * compiled, and a growing heap slows every operation alike. So the causes are watched too.
 */
final class SteadyState {
    /** The quiet must last three times as long as it took to come, within these limits. */
    private static final double LEAST_QUIET_NS = 290e6;

    private static final double MOST_QUIET_NS = 740e6;

    /** The JVM's own figures miss a compilation that is under way, so the quiet has to last longer. */
    private static final double QUIET_WITHOUT_KERNEL_NS = 2_990e6;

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
        double quietNs = turn.activity().isFromKernel()
                ? Math.min(MOST_QUIET_NS, Math.max(LEAST_QUIET_NS, 0.74 * ranNs))
                : QUIET_WITHOUT_KERNEL_NS;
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

    /** Noise moves the cost both ways, so only a large change in one direction counts. */
    private static boolean isFlat(List<Turn> recent) {
        double[] costs = Trace.logCosts(recent, PARTS);
        double earlier = costs[1] - costs[0];
        double later = costs[2] - costs[1];
        return !(earlier * later > 0 && Math.abs(earlier + later) > FLAT);
    }
}
