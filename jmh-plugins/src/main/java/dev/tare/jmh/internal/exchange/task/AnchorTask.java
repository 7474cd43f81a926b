package dev.tare.jmh.internal.exchange.task;

import java.io.Serializable;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Time a benchmark whose loops have been rewritten for anchored windows. */
public record AnchorTask(BenchmarkParams benchmark, long warmUpMillis, long measureMillis)
        implements ProbeTask<AnchorTask.Answer> {
    /** What one call of a method took in each kind of window, less an empty one of that kind. */
    public record Call(double anchoredNs, double plainNs) implements Serializable {}

    /** The calls by the name of their method. */
    public record Answer(Map<String, Call> calls) implements Serializable {}
}
