package dev.tare.jmh.internal.fork.score;

import java.util.EnumMap;
import java.util.Map;

/** What JMH's own loops cost around nothing. Each loop is compiled when it is first asked for. */
final class EmptyLoopCosts {
    /**
     * JMH's loop around an empty method takes one cycle at best and two or so where its code lands badly. A stand-in
     * for it can land differently, so this allowance is added to what is measured.
     */
    private static final double PLACEMENT_CYCLES = 1.5;

    /** JMH sets this property in forks whose blackholes cost nothing. */
    private final boolean freeBlackholes = Boolean.getBoolean("compilerBlackholesEnabled");

    private final Map<HarnessLoops.Kind, HarnessLoops> loops = new EnumMap<>(HarnessLoops.Kind.class);

    /** The most that one call of an empty benchmark method costs. */
    double emptyCallNs(boolean returnsValue) {
        double cycleNs = measure(HarnessLoops.Kind.CYCLE);
        // A busy sibling of the core slows an empty loop, and hardly slows the chain that gives the cycle.
        double loopNs = Math.max(
                cycleNs,
                measure(returnsValue && !freeBlackholes ? HarnessLoops.Kind.CONSUMING : HarnessLoops.Kind.EMPTY));
        return loopNs + PLACEMENT_CYCLES * cycleNs;
    }

    /** What sample mode reads for an empty method. */
    double sampledWindowNs() {
        return measure(HarnessLoops.Kind.SAMPLING);
    }

    private double measure(HarnessLoops.Kind kind) {
        return loops.computeIfAbsent(kind, HarnessLoops::new).recentNs();
    }
}
