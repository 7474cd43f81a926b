package dev.tare.core.internal.pacing;

import dev.tare.core.internal.model.JvmActivity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Tells when a fork is warm. A flat cost alone proves nothing: library code has flat stretches long before it is
 * compiled, and a growing heap slows every operation alike. So the causes are watched too.
 */
final class SteadyState {
    private static final double WINDOW_NS = 240e6;
    private static final int QUIET_WINDOWS = 3;

    /** The JVM's own figures miss a compilation that is under way, so the quiet has to last longer. */
    private static final int QUIET_WINDOWS_WITHOUT_KERNEL = 12;

    /** The harness's own code, with time for it to wait for a processor, stays below this share. */
    private static final double IDLE_COMPILER = 0.05;

    private static final double IDLE_PAGING = 0.02;
    private static final double FLAT = Math.log(1.1);

    /** Short turns run more of the harness's code than those of warm-up, and it is compiled in bursts. */
    private static final double BUSY_COMPILER = 0.3;

    private static final double BUSY_PAGING = 0.08;

    private final List<Turn> open = new ArrayList<>();
    private final Deque<List<Turn>> windows = new ArrayDeque<>();
    private boolean reached;

    void add(Turn turn) {
        open.add(turn);
        JvmActivity activity = Turn.activity(open);
        if (activity.wallNs() < WINDOW_NS) {
            return;
        }
        windows.add(List.copyOf(open));
        open.clear();
        int needed = activity.isFromKernel() ? QUIET_WINDOWS : QUIET_WINDOWS_WITHOUT_KERNEL;
        if (windows.size() == needed) {
            List<Turn> recent = windows.stream().flatMap(List::stream).toList();
            JvmActivity whole = Turn.activity(recent);
            reached |= whole.compilingShare() <= IDLE_COMPILER && whole.pagingShare() <= IDLE_PAGING && isFlat(recent);
            windows.removeFirst();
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
    private static boolean isFlat(List<Turn> turns) {
        double[] costs = Trace.logCosts(turns, QUIET_WINDOWS);
        double earlier = costs[1] - costs[0];
        double later = costs[2] - costs[1];
        return !(earlier * later > 0 && Math.abs(earlier + later) > FLAT);
    }
}
