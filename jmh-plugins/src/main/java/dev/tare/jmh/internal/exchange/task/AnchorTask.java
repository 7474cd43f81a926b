package dev.tare.jmh.internal.exchange.task;

import dev.tare.core.internal.model.ProfilerFigures;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Time a benchmark whose loops have been rewritten for anchored windows.
 *
 * @param warmUpMillis the least warm-up, which goes on while the JIT is busy
 */
public record AnchorTask(BenchmarkParams benchmark, long warmUpMillis, long measureMillis, List<String> staticFields)
        implements ProbeTask<AnchorTask.Answer> {
    /** What one call took, by the name of its method. */
    public record Answer(Map<String, ProfilerFigures.AnchoredLaunch> calls) implements Serializable {}
}
