package dev.tare.jmh.internal.exchange.task;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Time a benchmark whose loops have been rewritten for anchored windows. */
public record AnchorTask(BenchmarkParams benchmark, long warmUpMillis, List<String> staticFields)
        implements ProbeTask<AnchorTask.Answer> {
    /**
     * What one call of a method took in each kind of window, less an empty one of that kind, and with its fixtures in a
     * loop.
     */
    public record Call(double anchoredNs, double plainNs, double loopNs) implements Serializable {}

    /** The calls by the name of their method. */
    public record Answer(Map<String, Call> calls) implements Serializable {}
}
