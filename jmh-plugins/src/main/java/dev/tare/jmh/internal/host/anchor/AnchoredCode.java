package dev.tare.jmh.internal.host.anchor;

import dev.tare.core.internal.model.Unanchored;
import dev.tare.core.internal.system.SystemFiles;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.bytecode.Stub;
import dev.tare.jmh.internal.exchange.task.AnchorTask;
import dev.tare.jmh.internal.host.ProbeJvm;
import dev.tare.jmh.internal.process.Processes;
import dev.tare.jmh.internal.process.TempFolder;
import dev.tare.jmh.internal.process.WarmUpFlags;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * A benchmark's classes, rewritten for anchored windows.
 *
 * @param classes the class files that stand in for the benchmark's, by their names
 * @param members the member that each timed method belongs to
 * @param staticFields the fields whose loads have been changed
 * @param notes the rows that say which members cannot be anchored, and which have a bare loop
 */
record AnchoredCode(
        Map<String, byte[]> classes,
        Map<String, String> members,
        List<String> staticFields,
        Set<String> bareLoops,
        List<FigureEncoder.Figure> notes) {
    /** Takes the members of a group that need it, or {@code ""} for a benchmark of one method. */
    static AnchoredCode of(BenchmarkParams benchmark, List<String> wanted) throws IOException {
        ClassIndex index = ClassIndex.of(Benchmark.class.getClassLoader());
        ClassNode generated = index.generated(benchmark.generatedBenchmark());
        Map<String, String> members = new HashMap<>();
        Set<String> looped = new HashSet<>();
        Set<String> bare = new HashSet<>();
        Map<FieldInsnNode, MethodCode> statics = new LinkedHashMap<>();
        List<FigureEncoder.Figure> notes = new ArrayList<>();
        for (Stub stub : Stub.in(generated)) {
            String method = stub.call().name;
            String member = wanted.contains("") ? "" : method;
            if (!wanted.contains(member)) {
                continue;
            }
            // Threads would contend for the one word through which static loads wait.
            Optional<Map<FieldInsnNode, MethodCode>> loads = AnchorAnalysis.staticLoads(stub, index)
                    .filter(found -> found.isEmpty() || benchmark.getThreads() == 1);
            loads.ifPresent(statics::putAll);
            if (loads.isEmpty()) {
                notes.add(FigureEncoder.unanchored(member, Unanchored.STATIC_WORK));
                if (stub.hasFixtures()) {
                    continue;
                }
                looped.add(method);
            }
            members.put(method, member);
            if (BareLoop.isPossible(stub, index, benchmark.getThreads())) {
                bare.add(method);
                notes.add(FigureEncoder.bareLoop(member));
            }
        }
        List<String> fields = new ArrayList<>();
        Map<String, byte[]> classes = new HashMap<>(StaticAnchors.rewrite(statics, index, fields));
        classes.put(
                generated.name,
                AnchorStubRewriter.rewrite(generated, members.keySet(), looped, bare, !fields.isEmpty()));
        return new AnchoredCode(classes, members, fields, bare, notes);
    }

    /** Runs a task on these classes, in a JVM of its own. */
    AnchorTask.Answer launch(AnchorTask task, String classPath) throws IOException, InterruptedException {
        try (TempFolder temp = new TempFolder()) {
            ProbeJvm jvm = new ProbeJvm(temp, List.of(), classPath, Duration.ofMinutes(10));
            for (Map.Entry<String, byte[]> type : classes.entrySet()) {
                jvm.override(type.getKey(), type.getValue());
            }
            synchronized (Processes.MEASURING) {
                // A launch is too short to outlast the growth of the heap. What that costs the forks is added
                // afterwards.
                return jvm.run(
                        task,
                        WarmUpFlags.forRatio(
                                List.of(List.copyOf(task.benchmark().getJvmArgs())), SystemFiles.LOCAL));
            }
        }
    }
}
