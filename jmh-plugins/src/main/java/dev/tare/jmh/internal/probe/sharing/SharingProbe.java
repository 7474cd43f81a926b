package dev.tare.jmh.internal.probe.sharing;

import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.SharingTask;
import dev.tare.jmh.internal.probe.agent.Agent;
import dev.tare.jmh.internal.process.CacheLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Carries out a task, in the probe. */
public final class SharingProbe {
    private static final int WATCHED_ITERATIONS = 3;
    private static final TimeValue TIMED_ITERATION = TimeValue.milliseconds(250);

    private SharingProbe() {}

    public static SharingTask.Answer detect(SharingTask.Detect task) throws RunnerException {
        BenchmarkParams benchmark = task.benchmark();
        return detect(
                InstrumentedJvm.install(Agent.instrumentation(), task.filter(), benchmark.getThreads()),
                task.options(benchmark.getMode()),
                task.millis());
    }

    static SharingTask.Answer detect(InstrumentedJvm jvm, ChainedOptionsBuilder benchmark, int millis)
            throws RunnerException {
        ConflictDetector detector = new ConflictDetector(jvm, WATCHED_ITERATIONS);
        DetectorProfiler.detector = detector;
        // Instrumenting leaves garbage. Collecting it later would move objects that the benchmark alone never moves.
        System.gc();
        TimeValue iteration = TimeValue.milliseconds(millis / WATCHED_ITERATIONS);
        new Runner(benchmark
                        .warmupTime(iteration)
                        .measurementTime(iteration)
                        .warmupIterations(1)
                        .measurementIterations(WATCHED_ITERATIONS)
                        .addProfiler(DetectorProfiler.class.getName())
                        .build())
                .run();
        int lineBytes = CacheLine.bytes().orElse(64);
        return new SharingTask.Answer(
                detector.samples(),
                detector.conflicts(lineBytes),
                Map.of(),
                jvm.rewriter().skipped(),
                detector.unseen());
    }

    public static SharingTask.Answer time(SharingTask.Time task) throws RunnerException {
        FieldPadder padder = new FieldPadder(task.padded());
        Agent.instrumentation().addTransformer(padder);
        RunResult result = new Runner(task.options(task.benchmark().getMode())
                        .warmupTime(TIMED_ITERATION)
                        .measurementTime(TIMED_ITERATION)
                        .warmupIterations(2)
                        .measurementIterations(3)
                        .addProfiler(ClassNames.TIMER_PROFILER)
                        .build())
                .run()
                .iterator()
                .next();
        Map<String, Double> scores = new TreeMap<>();
        List<String> members = new ArrayList<>(List.of(""));
        members.addAll(task.benchmark().getThreadGroupLabels());
        for (String member : members) {
            Result<?> raw = member.isEmpty()
                    ? result.getPrimaryResult()
                    : result.getSecondaryResults().get(member);
            if (raw != null) {
                Result<?> best = result.getSecondaryResults().getOrDefault(FigureEncoder.correctedLabel(member), raw);
                scores.put(member, best.getScore());
            }
        }
        return new SharingTask.Answer(0, List.of(), scores, padder.skipped(), List.of());
    }
}
