package dev.tare.gate.internal.exchange;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Asks a probe to warm a benchmark up and then sample its stacks.
 *
 * @param allocation whether to sample its allocations too
 */
public record ProfileTask(
        String benchmark,
        Map<String, String> params,
        int threads,
        List<Integer> threadGroups,
        Duration warmUp,
        boolean allocation)
        implements Serializable {
    /** The collapsed stacks of each stretch of time. */
    public record Answer(List<String> time, List<String> allocation) implements Serializable {}
}
