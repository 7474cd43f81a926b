package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.stats.Estimate;
import dev.tare.gate.internal.launcher.count.CountedRow;
import dev.tare.gate.internal.launcher.count.WorkDifference;
import dev.tare.gate.internal.launcher.schedule.Observation;
import dev.tare.gate.internal.launcher.schedule.Prior;
import dev.tare.jmh.internal.exchange.WorkCount;
import java.util.List;

/** Turns what the probes saw of a row into a guide for the schedule. */
final class Priors {
    /**
     * A pair makes about six calls a side where calls are long, and instrumented code takes about twice as long as
     * other.
     */
    private static final double CALLS_IN_A_PAIR = 3;

    /**
     * The probes run side by side and compile as they go, so only a long call that differs by this factor says
     * anything.
     */
    private static final double TELLING_FACTOR = 3;

    private static final double TELLING_CALL_NS = 50e6;

    /** A row whose base took less than this cannot run out of time on the new side by chance. */
    private static final double QUICK_NS = 750e6;

    private Priors() {}

    static Prior of(Prior.Reason reason, CountedRow counted) {
        List<WorkCount.Cost> costs =
                counted.counts().stream().map(WorkCount::cost).toList();
        double pairNs = counted.isTooSlow()
                ? Double.POSITIVE_INFINITY
                : Prior.USUAL_PAIR_NS
                        + costs.stream()
                                .mapToDouble(cost -> cost.setUpNs() / 2 + CALLS_IN_A_PAIR * cost.callNs())
                                .sum();
        WorkDifference both = counted.difference().orElse(null);
        if (both == null) {
            boolean stalls = counted.next().isTooSlow()
                    && costs.stream().anyMatch(base -> base.setUpNs() + base.callNs() < QUICK_NS);
            return new Prior(reason, 0, Double.NaN, stalls ? Math.log(TELLING_FACTOR) : 0, pairNs);
        }
        Estimate work = both.ratio();
        WorkCount.Cost base = costs.get(0);
        WorkCount.Cost next = costs.get(1);
        return new Prior(
                reason,
                Math.log(work.low() > 1 ? work.low() : work.high() < 1 ? work.high() : 1),
                Observation.logOfBytes(base.bytes(), next.bytes()),
                next.callNs() > Math.max(TELLING_CALL_NS, TELLING_FACTOR * base.callNs())
                        ? Math.log(next.callNs() / base.callNs())
                        : 0,
                pairNs);
    }
}
