package dev.tare.gate.internal.host;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.gate.internal.exchange.BenchmarkProber;
import dev.tare.gate.internal.exchange.JmhInvocation;
import dev.tare.gate.internal.exchange.JvmChoice;
import dev.tare.gate.internal.exchange.ProfileTask;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.host.CheckProbes;
import dev.tare.jmh.internal.host.ProbeJvm;
import dev.tare.jmh.internal.process.TempFolder;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Starts probes with each benchmark's own JVM and flags. */
public final class JmhProber implements BenchmarkProber {
    private static final String SAMPLER = "dev.tare.gate.internal.probe.StackSampler";
    private static final List<String> SAMPLER_FLAGS =
            List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints");

    private final HostedJmh jmh;

    public JmhProber(JmhInvocation invocation) {
        jmh = new HostedJmh(invocation);
    }

    @Override
    public Map<BenchmarkId, ProbeAnswer> ask(
            ProbeAnswer.Question question, List<BenchmarkId> ids, JvmChoice jvm, Duration limit, Duration budget) {
        CheckProbes probes = new CheckProbes(question, jmh.classPath(), limit, budget);
        Map<BenchmarkId, ProbeAnswer> answers = new HashMap<>();
        ids.stream()
                .collect(Collectors.groupingBy(id -> command(id, jvm), LinkedHashMap::new, Collectors.toList()))
                .forEach((command, alike) -> {
                    List<CheckTask.Case> cases = alike.stream()
                            .map(id -> BenchmarkCases.toCall(id, jmh.options()))
                            .toList();
                    Iterator<ProbeAnswer> each = probes.ask(command, cases).iterator();
                    alike.forEach(id -> answers.put(id, each.next()));
                });
        return answers;
    }

    @Override
    public ProfileTask.Answer profile(BenchmarkId id, Duration warmUp, boolean allocation, JvmChoice jvm)
            throws IOException {
        ProfileTask task = new ProfileTask(
                id.benchmark(),
                Map.copyOf(id.params()),
                id.threads(),
                BenchmarkCases.threadGroups(id.benchmark(), jmh.options()),
                warmUp,
                allocation);
        try (TempFolder temp = new TempFolder()) {
            ProbeJvm probe = new ProbeJvm(temp, List.of(), jmh.classPath(), Duration.ofMinutes(2));
            ProfileTask.Answer sampled = (ProfileTask.Answer) probe.run(SAMPLER, task, command(id, jvm), SAMPLER_FLAGS);
            PausedCalls paused = new PausedCalls(ClassIndex.of(JmhProber.class.getClassLoader()));
            return new ProfileTask.Answer(
                    sampled.time().stream().map(paused::without).toList(),
                    sampled.allocation().stream().map(paused::without).toList());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("it was interrupted", e);
        }
    }

    private List<String> command(BenchmarkId id, JvmChoice jvm) {
        return jvm.applyTo(BenchmarkCases.declared(id, jmh.options()).jvm());
    }
}
