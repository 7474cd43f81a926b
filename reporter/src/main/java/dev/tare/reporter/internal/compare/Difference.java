package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Two results of one benchmark, reduced to the scores that may be compared with each other.
 *
 * @param corrected whether corrected scores were compared, and not raw ones
 * @param speedKnown whether both sides have a calibration, which shows how the machine's own speed moved
 */
public record Difference(
        IndependentForks forks, boolean corrected, boolean anchored, boolean speedKnown, List<Finding> caveats) {

    private static final Set<String> NOT_STEADY = Set.of("still-compiling", "page-faults", "never-settled", "unsteady");

    /** Corrected scores are compared only with corrected ones. */
    static Difference of(Result base, Result next) {
        // The clock's cost follows the processor's speed.
        return of(
                base,
                next,
                Math.log(next.measurement().figures().clock().read().score()
                        / base.measurement().figures().clock().read().score()),
                true);
    }

    /** For results that were measured in turns, and so on a machine of the same speed. */
    public static Difference sideBySide(Result base, Result next) {
        return of(base, next, 0, false);
    }

    /**
     * Compares two results.
     *
     * @param machine the logarithm of the change in the machine's speed. The interval allows for all of that change, or
     *     none of it, being in the ratio.
     * @param mayAnchor whether scores from anchored windows may be compared, if both sides have them
     */
    public static Difference of(Result base, Result next, double machine, boolean mayAnchor) {
        Corrected before =
                next.score().corrected() == null ? null : base.score().corrected();
        Corrected after = before == null ? null : next.score().corrected();
        List<Finding> caveats = new ArrayList<>();
        boolean anchored = mayAnchor && before != null && after != null && comparesFinalScores(before, after);
        if (before != null && after != null && !anchored) {
            if (mayAnchor && (before.isRemeasured() || after.isRemeasured())) {
                caveats.add(Caveats.SUBTRACTED_ONLY);
            }
            before = before.bySubtraction();
            after = after.bySubtraction();
        }
        return between(base, before, next, after, caveats, machine, anchored);
    }

    /** A file that only states its score does not say how it was corrected, so the final scores are compared. */
    private static boolean comparesFinalScores(Corrected before, Corrected after) {
        return before.isStated() || after.isStated() || (before.isRemeasured() && before.method() == after.method());
    }

    /** Takes the corrected scores to compare, or none to compare the raw ones. */
    private static Difference between(
            Result base,
            @Nullable Corrected before,
            Result next,
            @Nullable Corrected after,
            List<Finding> caveats,
            double machine,
            boolean anchored) {
        IndependentForks.Side from = IndependentForks.Side.of(base, before);
        IndependentForks.Side to = IndependentForks.Side.of(next, after);
        if ((base.score().corrected() == null) != (next.score().corrected() == null)) {
            caveats.add(Caveats.RAW_ONLY);
        }
        SystematicError error = SystematicError.NONE;
        boolean unresolved = !Double.isFinite(to.log() - from.log() + from.variance() + to.variance());
        if (before != null && after != null) {
            unresolved |= before.belowResolution() && after.belowResolution();
            error = calibrationError(base, before, next, after, caveats);
        }
        if (Double.isFinite(machine)) {
            error = error.allowing(machine);
        }
        if (unresolved) {
            caveats.add(Caveats.UNRESOLVED);
        }
        IndependentForks forks = new IndependentForks(from, to, error);
        if (forks.isAssumed()) {
            caveats.add(0, Caveats.NO_FORKS);
        }
        return new Difference(forks, before != null, anchored, Double.isFinite(machine), caveats);
    }

    private static SystematicError calibrationError(
            Result base, Corrected before, Result next, Corrected after, List<Finding> caveats) {
        if (before.belowResolution() != after.belowResolution()) {
            caveats.add(Caveats.BOUNDED);
            return before.belowResolution()
                    ? new SystematicError(reach(next, after, false), Double.POSITIVE_INFINITY, 1, 1)
                    : new SystematicError(Double.POSITIVE_INFINITY, reach(base, before, false), 1, 1);
        }
        if (Math.abs(before.windows() - after.windows()) > 0.1 * Math.max(before.windows(), after.windows()) + 0.01) {
            caveats.add(Caveats.OTHER_WINDOWS);
            return new SystematicError(
                    reach(next, after, false) + reach(base, before, true),
                    reach(next, after, true) + reach(base, before, false),
                    1,
                    1);
        }
        return before.windows() > 0
                ? new SystematicError(0, 0, Math.exp(-reach(base, before, true)), Math.exp(reach(base, before, false)))
                : SystematicError.NONE;
    }

    /** The row for the two results that this is the difference of. */
    Change change(Result base, Result next, VerdictRule rule, Confidence confidence, boolean significant) {
        List<Finding> all = new ArrayList<>(caveats);
        if (Stream.of(base, next)
                .flatMap(side -> side.findings().stream())
                .anyMatch(finding -> NOT_STEADY.contains(finding.code()))) {
            all.add(Caveats.NOT_STEADY);
        }
        // Where the machine's drift cannot be seen, the threshold must absorb it.
        VerdictRule.Demand demand = speedKnown ? VerdictRule.Demand.RATIO_BEYOND : VerdictRule.Demand.INTERVAL_BEYOND;
        double baseNs = base.measurement().scale().costNs(score(base));
        return rule.judge(
                next.id(),
                next.unit(),
                next.measurement().scale().score(baseNs),
                score(next),
                caveats.contains(Caveats.UNRESOLVED)
                        ? Estimate.around(Math.exp(forks.log()), Double.NaN)
                        : forks.ratio(confidence),
                significant ? demand : VerdictRule.Demand.NOT_SIGNIFICANT,
                all);
    }

    private double score(Result result) {
        Corrected own = result.score().corrected();
        return (own == null || !corrected ? result.score().raw() : (anchored ? own : own.bySubtraction()).estimate())
                .score();
    }

    /** Whether the two differ by more than runs of the same code would, but this often. */
    boolean differs(double errorRate) {
        return !caveats.contains(Caveats.UNRESOLVED) && forks.differs(errorRate);
    }

    /** How far, as a logarithm, calibration allows a cost to lie above or below its score. */
    private static double reach(Result result, Corrected corrected, boolean above) {
        Estimate bounds = corrected.calibration();
        double end = above == result.measurement().scale().throughput() ? bounds.low() : bounds.high();
        return Math.abs(Math.log(end / bounds.score()));
    }
}
