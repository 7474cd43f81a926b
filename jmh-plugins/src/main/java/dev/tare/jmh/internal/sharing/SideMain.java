package dev.tare.jmh.internal.sharing;

import dev.tare.core.internal.host.SystemFiles;
import dev.tare.core.internal.model.Labels;
import dev.tare.jmh.internal.agent.Agent;
import dev.tare.jmh.internal.agent.Detector;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The main class of a side run. This JVM was started as JMH starts a fork, so JMH is told not to fork again. */
public final class SideMain {
    private static final int WATCHED_ITERATIONS = 3;
    private static final TimeValue TIMED_ITERATION = TimeValue.milliseconds(250);

    private SideMain() {}

    /** Takes the file to read the task from and the file to write the answer to. */
    public static void main(String[] args) {
        int exitCode = 1;
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(Path.of(args[0])))) {
            Task task = (Task) in.readObject();
            Task.Answer answer = task instanceof Task.Detect detect ? detect(detect) : time((Task.Time) task);
            try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(Path.of(args[1])))) {
                out.writeObject(answer);
            }
            exitCode = 0;
        } catch (IOException | ClassNotFoundException | RunnerException | RuntimeException | LinkageError e) {
            System.out.println("\n" + rootCause(e));
        } finally {
            // The benchmark may have left threads or shutdown hooks behind.
            Runtime.getRuntime().halt(exitCode);
        }
    }

    private static Task.Answer detect(Task.Detect task) throws RunnerException {
        Detector detector = Agent.detector(task.reach(), task.benchmark().getThreads(), WATCHED_ITERATIONS);
        Watcher.detector = detector;
        // Instrumenting leaves garbage. Collecting it later would move objects that the benchmark alone never moves.
        System.gc();
        TimeValue iteration = TimeValue.milliseconds(task.millis() / WATCHED_ITERATIONS);
        new Runner(options(task.benchmark(), iteration)
                        .warmupIterations(1)
                        .measurementIterations(WATCHED_ITERATIONS)
                        .addProfiler(Watcher.class.getName())
                        .build())
                .run();
        int lineBytes = SystemFiles.LOCAL.cacheLineBytes().orElse(64);
        return new Task.Answer(detector.samples(), detector.conflicts(lineBytes), Map.of(), detector.skipped());
    }

    private static Task.Answer time(Task.Time task) throws RunnerException {
        Supplier<List<String>> skipped = Agent.pad(task.padded());
        RunResult result = new Runner(options(task.benchmark(), TIMED_ITERATION)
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

    /** The benchmark's own settings, but for the length of the run. */
    private static ChainedOptionsBuilder options(BenchmarkParams benchmark, TimeValue iteration) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("^" + Pattern.quote(benchmark.getBenchmark()) + "$")
                .mode(benchmark.getMode())
                .threads(benchmark.getThreads())
                .threadGroups(benchmark.getThreadGroups())
                .syncIterations(benchmark.shouldSynchIterations())
                .timeUnit(benchmark.getTimeUnit())
                .operationsPerInvocation(benchmark.getOpsPerInvocation())
                .warmupBatchSize(benchmark.getWarmup().getBatchSize())
                .measurementBatchSize(benchmark.getMeasurement().getBatchSize())
                .timeout(benchmark.getTimeout())
                .warmupTime(iteration)
                .measurementTime(iteration)
                .forks(0)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        benchmark.getParamsKeys().forEach(key -> options.param(key, benchmark.getParam(key)));
        return options;
    }

    /** JMH hands a benchmark's exception on as a suppressed one. */
    private static Throwable rootCause(Throwable problem) {
        Throwable inner = problem.getSuppressed().length > 0 ? problem.getSuppressed()[0] : problem.getCause();
        return inner == null ? problem : rootCause(inner);
    }
}
