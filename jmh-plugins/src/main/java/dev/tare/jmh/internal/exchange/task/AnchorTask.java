package dev.tare.jmh.internal.exchange.task;

import dev.tare.core.internal.model.ProfilerFigures;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Time a benchmark whose loops have been rewritten for anchored windows.
 *
 * @param warmUpMillis the least warm-up, which goes on while the JIT is busy
 * @param bareLoops the methods whose loop holds nothing of note but the calls
 */
public record AnchorTask(
        BenchmarkParams benchmark,
        long warmUpMillis,
        long measureMillis,
        List<String> staticFields,
        Set<String> bareLoops)
        implements ProbeTask<AnchorTask.Answer> {
    /** A bare loop makes this many times the calls of the other blocks, so that its start and end count for little. */
    public static final int BARE_LOOP_FACTOR = 4;

    /** What one call took, by the name of its method. */
    public record Answer(Map<String, ProfilerFigures.AnchoredLaunch> calls) implements Serializable {}
}
