package dev.tare.gate.internal.exchange;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Observes benchmarks in probes, which are instrumented JVMs that give no score. */
@ImplementedBy("dev.tare.gate.internal.host.JmhProber")
public interface BenchmarkProber {
    /**
     * Calls some benchmarks a few times, and gives an answer for each.
     *
     * @param limit the most time for each benchmark, with its fixtures
     * @param budget the most time for all
     */
    Map<BenchmarkId, ProbeAnswer> ask(
            ProbeAnswer.Question question, List<BenchmarkId> ids, JvmChoice jvm, Duration limit, Duration budget);

    /**
     * Samples a benchmark's stacks.
     *
     * @param allocation whether to sample its allocations too
     * @throws IOException with the reason, if it cannot
     */
    ProfileTask.Answer profile(BenchmarkId id, Duration warmUp, boolean allocation, JvmChoice jvm) throws IOException;
}
