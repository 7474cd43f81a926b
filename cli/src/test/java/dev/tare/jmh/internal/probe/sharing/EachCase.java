package dev.tare.jmh.internal.probe.sharing;

import dev.tare.fixtures.CacheLines;
import dev.tare.jmh.internal.exchange.task.ClassFilter;
import dev.tare.jmh.internal.exchange.task.InProcess;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import dev.tare.jmh.internal.exchange.task.SharingTask;
import dev.tare.jmh.internal.probe.agent.Agent;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;

/** Probes the benchmarks of {@link CacheLines} in one JVM, since instrumenting one takes longer than watching them. */
public final class EachCase {
    private EachCase() {}

    /** Takes the file for the answers, and a pattern for the names to leave out. */
    public static void main(String[] args) throws Exception {
        InstrumentedJvm jvm =
                InstrumentedJvm.install(Agent.instrumentation(), new ClassFilter(List.of(), List.of()), 2);
        TreeMap<String, SharingTask.Answer> answers = new TreeMap<>();
        for (Method method : CacheLines.class.getMethods()) {
            if (method.isAnnotationPresent(Benchmark.class) && !method.getName().matches(args[1])) {
                String name = CacheLines.class.getName() + "." + method.getName();
                answers.put(
                        method.getName(),
                        SharingProbe.detect(jvm, InProcess.options(name, Map.of(), Mode.Throughput), 240));
            }
        }
        ProbeFiles.write(Path.of(args[0]), answers);
    }
}
