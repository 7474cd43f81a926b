package dev.tare.jmh.internal.sharing;

import dev.tare.core.internal.sharing.Conflict;
import dev.tare.jmh.internal.agent.Reach;
import dev.tare.jmh.internal.side.SideTask;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.runner.RunnerException;

/** What a side run is to do with a benchmark. */
sealed interface Task extends SideTask<Task.Answer> {
    @Override
    default Answer perform() throws RunnerException {
        return this instanceof Detect detect ? Examination.detect(detect) : Examination.time((Time) this);
    }

    /** Watch its accesses for {@code millis}. */
    record Detect(BenchmarkParams benchmark, Reach reach, int millis) implements Task {}

    /** Time it with some fields, given as {@code class#field}, padded. */
    record Time(BenchmarkParams benchmark, Set<String> padded) implements Task {}

    /** What a side run brings back. */
    record Answer(long samples, List<Conflict> conflicts, Map<String, Double> scores, List<String> skipped)
            implements Serializable {}
}
