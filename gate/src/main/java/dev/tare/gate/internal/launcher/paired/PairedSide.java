package dev.tare.gate.internal.launcher.paired;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.gate.internal.exchange.BenchmarkProber;
import dev.tare.gate.internal.exchange.DeclaredSettings;
import dev.tare.gate.internal.exchange.JvmChoice;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One of the two things that are compared.
 *
 * @param name {@code base} or {@code new}
 */
public record PairedSide(String name, List<BenchmarkModule> modules, Suite suite, JvmChoice jvm) {
    public DeclaredSettings declared(BenchmarkId id) {
        return suite.moduleOf(id).catalog().declared(id);
    }

    /** The java program and the flags that a benchmark gets on this side. */
    public List<String> command(BenchmarkId id) {
        return jvm.applyTo(declared(id).jvm());
    }

    public BenchmarkModule moduleOf(BenchmarkId id) {
        return suite.moduleOf(id).module();
    }

    /**
     * Has probes call some benchmarks; see {@link BenchmarkProber#ask}. Each module gets a part of the budget by the
     * number of its benchmarks.
     *
     * @param flags for the probes, besides this side's own
     */
    public Map<BenchmarkId, ProbeAnswer> ask(
            ProbeAnswer.Question question, List<BenchmarkId> ids, List<String> flags, Duration limit, Duration budget) {
        Map<BenchmarkId, ProbeAnswer> answers = new HashMap<>();
        ids.stream().collect(Collectors.groupingBy(suite::moduleOf)).forEach((module, own) -> {
            Duration part = budget.multipliedBy(own.size()).dividedBy(ids.size());
            answers.putAll(module.job(BenchmarkProber.class).ask(question, own, jvm.with(flags), limit, part));
        });
        return answers;
    }
}
