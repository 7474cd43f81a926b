package dev.tare.jmh.internal.sharing;

import dev.tare.core.internal.host.SystemFiles;
import dev.tare.core.internal.model.Labels;
import dev.tare.jmh.internal.agent.Agent;
import dev.tare.jmh.internal.agent.Detector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/** Carries out a task, in the side run. */
final class Examination {
    private static final int WATCHED_ITERATIONS = 3;
    private static final TimeValue TIMED_ITERATION = TimeValue.milliseconds(250);

    private Examination() {}

    static Task.Answer detect(Task.Detect task) throws RunnerException {
        Detector detector = Agent.detector(task.reach(), task.benchmark().getThreads(), WATCHED_ITERATIONS);
        Watcher.detector = detector;
        // Instrumenting leaves garbage. Collecting it later would move objects that the benchmark alone never moves.
        System.gc();
        TimeValue iteration = TimeValue.milliseconds(task.millis() / WATCHED_ITERATIONS);
        new Runner(task.options(task.benchmark().getMode())
                        .warmupTime(iteration)
                        .measurementTime(iteration)
                        .warmupIterations(1)
                        .measurementIterations(WATCHED_ITERATIONS)
                        .addProfiler(Watcher.class.getName())
                        .build())
                .run();
        int lineBytes = SystemFiles.LOCAL.cacheLineBytes().orElse(64);
        return new Task.Answer(detector.samples(), detector.conflicts(lineBytes), Map.of(), detector.skipped());
    }

    static Task.Answer time(Task.Time task) throws RunnerException {
        Supplier<List<String>> skipped = Agent.pad(task.padded());
        RunResult result = new Runner(task.options(task.benchmark().getMode())
                        .warmupTime(TIMED_ITERATION)
                        .measurementTime(TIMED_ITERATION)
                        .warmupIterations(2)
                        .measurementIterations(3)
                        .addProfiler("dev.tare.jmh.profile.TimerProfiler")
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
                Result<?> best = result.getSecondaryResults().getOrDefault(Labels.of(Labels.CORRECTED, member), raw);
                scores.put(member, best.getScore());
            }
        }
        return new Task.Answer(0, List.of(), scores, skipped.get());
    }
}
