package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import java.util.List;
import java.util.Set;

/** Every check, in the order in which findings are shown. */
public final class Checks {
    private static final List<Check> ALL = List.of(
            new TimerUnsupported(),
            new ColdAfterPause(),
            new TimerOverhead(),
            new NotAnchored(),
            new BelowResolution(),
            new SampledTail(),
            new LikeEmpty(),
            new SharedLines(),
            new UnreliableCount(),
            new PrecisionMissed(),
            new IncompleteWarmUp(),
            new Unsteady(),
            new ForksDisagree(),
            new Multimodal(),
            new FewSamples(),
            new CpuQuota(),
            new NotForked());

    /** Their advice would point away from the cause. */
    private static final Set<String> FOLLOW_FROM_COLD =
            Set.of("timer-overhead", "not-anchored", "multimodal", "unsteady", "forks-disagree");

    private Checks() {}

    public static List<Finding> examine(Result result) {
        List<Finding> found =
                ALL.stream().flatMap(check -> check.examine(result).stream()).toList();
        boolean cold = found.stream().anyMatch(finding -> finding.code().equals(ColdAfterPause.CODE));
        return found.stream()
                .filter(finding -> !(cold && FOLLOW_FROM_COLD.contains(finding.code())))
                .toList();
    }
}
