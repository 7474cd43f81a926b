package dev.tare.core.internal.correction;

import dev.tare.core.internal.model.Scale;
import java.util.List;

/**
 * One iteration of the threads that run one method: a whole benchmark, or a member of a group.
 *
 * @param raw JMH's score for those threads
 */
public record MemberScore(double raw, Scale scale, Deduction deduction) {

    public Cost cost() {
        return deduction.apply(scale.costNs(raw));
    }

    /** The corrected score; exactly the raw one if there is nothing to take off. */
    public double corrected() {
        return deduction.isEmpty() ? raw : scale.score(cost().ns());
    }

    /** Combines members' costs as JMH combines their threads: rates add up, and times are averaged. */
    public static Cost combined(List<MemberScore> parts) {
        boolean throughput = parts.get(0).scale().throughput();
        double threads = 0;
        double ns = 0;
        double low = 0;
        double high = 0;
        for (MemberScore part : parts) {
            int weight = part.scale().threads();
            Cost cost = part.cost();
            threads += weight;
            ns += throughput ? weight / cost.ns() : weight * cost.ns();
            low += throughput ? weight / cost.lowNs() : weight * cost.lowNs();
            high += throughput ? weight / cost.highNs() : weight * cost.highNs();
        }
        return throughput
                ? new Cost(threads / ns, threads / low, threads / high)
                : new Cost(ns / threads, low / threads, high / threads);
    }
}
