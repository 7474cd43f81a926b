package dev.tare.jmh.profile;

import java.util.EnumMap;
import java.util.Map;

/** What JMH's own loops cost around nothing. Each loop is compiled when it is first asked for. */
final class Yardsticks {
    /**
     * JMH's loop around an empty method takes one cycle at best and two or so where its code lands badly. A stand-in
     * for it is at the mercy of the same lottery, so the cycle is measured and this allowance added.
     */
    private static final double PLACEMENT_CYCLES = 1.5;

    /** A reading serves this long, so that iterations of a few milliseconds do not each pay for one. */
    private static final long SHELF_LIFE_NS = 90_000_000;

    /** JMH sets this property in forks whose blackholes cost nothing. */
    private final boolean freeBlackholes = Boolean.getBoolean("compilerBlackholesEnabled");

    private final Map<HarnessLoops.Kind, HarnessLoops> loops = new EnumMap<>(HarnessLoops.Kind.class);
    private final Map<HarnessLoops.Kind, Reading> readings = new EnumMap<>(HarnessLoops.Kind.class);

    private record Reading(double ns, long at) {}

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
        Reading reading = readings.get(kind);
        if (reading == null || System.nanoTime() - reading.at() > SHELF_LIFE_NS) {
            reading = new Reading(loops.computeIfAbsent(kind, HarnessLoops::new).measure(), System.nanoTime());
            readings.put(kind, reading);
        }
        return reading.ns();
    }
}
