package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import java.util.List;

/** Every check, in the order in which findings are shown. */
public final class Checks {
    private static final List<Check> ALL = List.of(
            new TimerUnsupported(),
            new TimerOverhead(),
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

    private Checks() {}

    public static List<Finding> examine(Result result) {
        return ALL.stream().flatMap(check -> check.examine(result).stream()).toList();
    }
}
