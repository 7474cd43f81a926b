package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.text.Numbers;
import java.util.List;
import java.util.Map;

/** The benchmark has more threads than can run at once. */
final class CpuQuota implements Check {
    @Override
    public List<Finding> examine(Result result) {
        double cpus = result.measurement().figures().cpus();
        int threads = result.id().threads();
        if (!(threads > cpus)) {
            return List.of();
        }
        return List.of(Finding.of(
                "cpu-quota",
                "It runs %s %s where the processors and the container's quota allow %s."
                        .formatted(threads, threads == 1 ? "thread" : "threads", Numbers.brief(cpus)),
                "The score includes time spent waiting for a processor. Unless that is the point, use fewer threads"
                        + " (-t) or give the run more CPU.",
                Map.of("threads", (double) threads, "cpus", cpus)));
    }
}
