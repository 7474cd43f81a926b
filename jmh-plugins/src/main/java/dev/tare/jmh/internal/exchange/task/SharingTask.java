package dev.tare.jmh.internal.exchange.task;

import dev.tare.core.internal.sharing.Conflict;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.infra.BenchmarkParams;

/** What a probe is to do with a benchmark. */
public sealed interface SharingTask extends ProbeTask<SharingTask.Answer> {

    /** Watch its accesses for {@code millis}. */
    record Detect(BenchmarkParams benchmark, ClassFilter filter, int millis) implements SharingTask {}

    /** Time it with some fields, given as {@code class#field}, padded. */
    record Time(BenchmarkParams benchmark, Set<String> padded) implements SharingTask {}

    /** What a probe brings back. */
    record Answer(
            long samples,
            List<Conflict> conflicts,
            Map<String, Double> scores,
            List<String> skipped,
            List<String> unseen)
            implements Serializable {}
}
