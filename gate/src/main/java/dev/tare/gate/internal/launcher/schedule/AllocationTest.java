package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.compare.VerdictRule;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Judges the bytes that a row allocates, with an error rate of its own. They mostly repeat exactly, so few pairs are
 * enough. What can differ between launches is which allocations the JIT removes. The probe that counts work runs
 * without that, and so serves as a second witness: where it and every pair agree, the interval is the range of them
 * all.
 *
 * @param probeLog the logarithm of the ratio in the probe; NaN if there is none
 */
record AllocationTest(List<ForkPair> pairs, double probeLog, PairingRules rules) {
    Change judge(BenchmarkId id) {
        List<Observation> seen = pairs.stream().map(ForkPair::allocation).toList();
        PairedForks own = PairedForks.of(seen);
        VerdictRule rule = new VerdictRule(rules.threshold());
        VerdictRule.Demand demand =
                own.differs(rules.errors().forAllocation() * AlphaSpending.last(Math.max(3, own.count())))
                        ? VerdictRule.Demand.RATIO_BEYOND
                        : VerdictRule.Demand.NOT_SIGNIFICANT;
        Estimate ratio = own.ratio(rules.confidence());
        Estimate range = range(own, seen);
        if (rule.verdict(ratio, demand) == Verdict.INCONCLUSIVE
                && rule.verdict(range, VerdictRule.Demand.INTERVAL_BEYOND) != Verdict.INCONCLUSIVE) {
            ratio = range;
            demand = VerdictRule.Demand.INTERVAL_BEYOND;
        }
        // A fork that is still compiling may yet lose allocations, which the probe's agreement rules out as the cause.
        boolean settled = demand == VerdictRule.Demand.INTERVAL_BEYOND
                || pairs.stream().allMatch(ForkPair::isSteady)
                || rule.verdict(range, VerdictRule.Demand.INTERVAL_BEYOND) == rule.verdict(ratio, demand);
        return rule.judge(
                id,
                seen.get(0).unit(),
                Observation.centre(seen, Observation::base),
                Observation.centre(seen, Observation::next),
                ratio,
                demand,
                settled ? List.of() : List.of(Caveats.UNSTEADY_PAIRS));
    }

    private Estimate range(PairedForks own, List<Observation> seen) {
        DoubleSummaryStatistics logs = DoubleStream.concat(
                        seen.stream().mapToDouble(Observation::log), DoubleStream.of(probeLog))
                .summaryStatistics();
        return new Estimate(
                Math.exp(own.log()),
                own.error().ratio(logs.getMin(), 0).low(),
                own.error().ratio(logs.getMax(), 0).high());
    }
}
