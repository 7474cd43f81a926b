package dev.tare.jmh.internal.host.anchor;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.correction.Anchoring;
import dev.tare.core.internal.correction.Correction;
import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Unanchored;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.wire.FigureDecoder;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.bytecode.Stub;
import dev.tare.jmh.internal.exchange.ForkProperties;
import dev.tare.jmh.internal.exchange.task.AnchorTask;
import dev.tare.jmh.internal.host.JmhResults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;

/**
 * Measures a benchmark again with anchored windows, after its last fork, if work that a clock read hides could matter.
 */
public final class AnchorExperiment {

    /** The JIT needs about this many calls, in the two kinds of window together, to finish the loops. */
    private static final double CALLS_TO_COMPILE = 40_000;

    private static final long LEAST_WARM_UP_MILLIS = 180;
    private static final long MOST_WARM_UP_MILLIS = AnchorLaunches.LONG_WARM_UP_MILLIS;

    private final int launches;
    private final Consumer<String> log;
    private final List<BenchmarkResult> forks = new ArrayList<>();

    /** Takes the most launches, and where to say why one failed. */
    public AnchorExperiment(int launches, Consumer<String> log) {
        this.launches = launches;
        this.log = log;
    }

    /** Keeps a copy of the iterations that have figures, since JMH adds other profilers' results to its own. */
    public void add(BenchmarkResult fork) {
        if (!fork.getIterationResults().isEmpty() && hasWindows(fork)) {
            forks.add(new BenchmarkResult(
                    fork.getParams(),
                    fork.getIterationResults().stream()
                            .filter(each ->
                                    !each.getRawSecondaryResults().keys().isEmpty())
                            .toList(),
                    fork.getMetadata()));
        }
    }

    /** The figures to add to the benchmark's result; none if the experiment is not called for. */
    public List<FigureEncoder.Figure> run(String classPath) {
        if (forks.isEmpty()) {
            return List.of();
        }
        BenchmarkParams benchmark = forks.get(0).getParams();
        Measurement measurement = JmhResults.measurement(new RunResult(benchmark, forks), Iterations.NONE, null);
        List<String> members = (measurement.members().isEmpty() ? List.of("") : measurement.members())
                .stream()
                        .filter(member -> Anchoring.couldMatter(measurement, member))
                        .filter(member -> !isCompared(benchmark) || isUnresolved(measurement, member))
                        .toList();
        List<FigureEncoder.Figure> figures = new ArrayList<>();
        try {
            if (!members.isEmpty()) {
                measure(
                        benchmark,
                        classPath,
                        members,
                        (1 - Anchoring.starved(measurement)) * millisPerCall(benchmark),
                        figures);
            }
        } catch (IOException | IllegalArgumentException e) {
            log.accept("the run with anchored windows failed: " + e.getMessage());
            figures.clear();
            members.forEach(member -> figures.add(FigureEncoder.unanchored(member, Unanchored.FAILED)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        figures.addAll(scores(measurement, members, figures));
        return figures;
    }

    private static boolean isCompared(BenchmarkParams benchmark) {
        return benchmark.getJvmArgs().contains("-D" + ForkProperties.TIME_ONLY + "=true");
    }

    /** A pair goes by its turns, unless subtraction leaves nothing of them. */
    private static boolean isUnresolved(Measurement measurement, String member) {
        return requireNonNull(Correction.score(measurement, member, Confidence.DEFAULT)
                        .corrected())
                .belowResolution();
    }

    /** For the readers of stock JMH's table, whose {@code tare.corrected} was made in the forks. */
    private static List<FigureEncoder.Figure> scores(
            Measurement before, List<String> members, List<FigureEncoder.Figure> figures) {
        Map<String, Series> secondary = new HashMap<>(before.secondary());
        figures.forEach(figure -> secondary.put(
                figure.label(),
                Series.of(figure.unit(), Estimate.around(figure.value(), Double.NaN), Iterations.NONE)));
        Measurement after = FigureDecoder.measurement(
                before.id(), before.primary(), secondary, Iterations.NONE, before.settings(), null);
        return members.stream()
                .flatMap(member -> Stream.ofNullable(Correction.score(after, member, Confidence.DEFAULT)
                                .corrected())
                        .filter(Corrected::isRemeasured)
                        .map(corrected -> FigureEncoder.anchoredScore(
                                member,
                                corrected.estimate().score(),
                                after.primary().unit())))
                .toList();
    }

    /** Looks before anything is parsed, so that other benchmarks pay nothing. */
    private static boolean hasWindows(BenchmarkResult fork) {
        BenchmarkParams benchmark = fork.getParams();
        boolean batched = benchmark.getMode() == Mode.SampleTime
                && benchmark.getMeasurement().getBatchSize() > 1;
        return benchmark.getMode() != Mode.SingleShotTime
                && !batched
                && fork.getIterationResults().iterator().next().getRawSecondaryResults().values().stream()
                        .anyMatch(result -> FigureEncoder.isWindows(result.getLabel()) && result.getScore() > 0);
    }

    private void measure(
            BenchmarkParams benchmark,
            String classPath,
            List<String> members,
            double millisPerCall,
            List<FigureEncoder.Figure> figures)
            throws IOException, InterruptedException {
        ClassIndex index = ClassIndex.of(Benchmark.class.getClassLoader());
        ClassNode generated = index.generated(benchmark.generatedBenchmark());
        long warmUpMillis = Math.max(LEAST_WARM_UP_MILLIS, Math.round(CALLS_TO_COMPILE * millisPerCall));
        Map<String, String> byMethod = new HashMap<>();
        Set<String> looped = new HashSet<>();
        Map<FieldInsnNode, MethodCode> statics = new LinkedHashMap<>();
        for (Stub stub : Stub.in(generated)) {
            String member = members.contains("") ? "" : stub.call().name;
            if (!members.contains(member)) {
                continue;
            }
            // Threads would contend for the one word through which static loads wait.
            Optional<Map<FieldInsnNode, MethodCode>> loads = AnchorAnalysis.staticLoads(stub, index)
                    .filter(found -> found.isEmpty() || benchmark.getThreads() == 1);
            if (warmUpMillis > MOST_WARM_UP_MILLIS) {
                figures.add(FigureEncoder.unanchored(member, Unanchored.SLOW_FIXTURE));
            } else if (loads.isEmpty()) {
                figures.add(FigureEncoder.unanchored(member, Unanchored.STATIC_WORK));
                if (!stub.hasFixtures()) {
                    byMethod.put(stub.call().name, member);
                    looped.add(stub.call().name);
                }
            } else {
                statics.putAll(loads.orElseThrow());
                byMethod.put(stub.call().name, member);
            }
        }
        if (byMethod.isEmpty()) {
            return;
        }
        List<String> fields = new ArrayList<>();
        double mostCallNs = 1e6 * millisPerCall;
        Map<String, byte[]> classes = new HashMap<>(StaticAnchors.rewrite(statics, index, fields));
        classes.put(
                generated.name, AnchorStubRewriter.rewrite(generated, byMethod.keySet(), looped, !fields.isEmpty()));
        List<AnchorTask.Answer> answers = new AnchorLaunches(launches, forksNs(), mostCallNs)
                .run(new AnchorTask(benchmark, warmUpMillis, fields), classPath, classes);
        double callsPerOperation = (double) benchmark.getMeasurement().getBatchSize() / benchmark.getOpsPerInvocation();
        byMethod.forEach((method, member) -> {
            List<AnchorTask.Call> calls = answers.stream()
                    .flatMap(answer -> Stream.ofNullable(answer.calls().get(method)))
                    .toList();
            for (int launch = 0; launch < calls.size(); launch++) {
                AnchorTask.Call call = calls.get(launch);
                figures.addAll(FigureEncoder.anchoredLaunch(
                        member,
                        launch,
                        callsPerOperation * call.anchoredNs(),
                        callsPerOperation * call.plainNs(),
                        callsPerOperation * call.loopNs()));
            }
        });
    }

    private double forksNs() {
        return 1e6
                * (double) forks.stream()
                        .flatMap(fork -> Stream.ofNullable(fork.getMetadata()))
                        .mapToLong(fork -> fork.getStopTime() - fork.getStartTime())
                        .sum();
    }

    /** On one thread, with its fixtures, in the iteration that was disturbed least. */
    private double millisPerCall(BenchmarkParams benchmark) {
        double callsPerOperation = (double) benchmark.getMeasurement().getBatchSize() / benchmark.getOpsPerInvocation();
        return forks.stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .mapToDouble(iteration -> iteration.getParams().getTime().convertTo(TimeUnit.NANOSECONDS)
                        / 1e6
                        * benchmark.getThreads()
                        / Math.max(
                                1, callsPerOperation * iteration.getMetadata().getMeasuredOps()))
                .min()
                .orElseThrow();
    }
}
