package dev.tare.gate.internal.host;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.gate.internal.pacing.Schedule;
import dev.tare.jmh.internal.host.JmhResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.WorkloadParams;

/**
 * The forks of one benchmark, collected as their iterations arrive. JMH hands over results only at the end of a run,
 * and none of a benchmark whose last fork dies.
 */
public final class Recording {
    public static final String NO_RESULT = "a fork gave no result; see JMH's log";

    private final BenchmarkParams params;
    private final List<BenchmarkResult> forks = new ArrayList<>();
    private final List<double[]> warmups = new ArrayList<>();
    private final List<IterationResult> measured = new ArrayList<>();
    private final List<Double> warmup = new ArrayList<>();

    private int forksStarted;
    private @Nullable String failureReason;

    Recording(BenchmarkParams params) {
        this.params = params;
    }

    /**
     * Runs of one fork each as one run.
     *
     * @param schedule what to state as the iterations of all
     * @param flags the JVM flags that Tare added
     * @param more further results that belong to no iteration
     */
    public static Recording merge(
            List<Recording> parts, Schedule schedule, List<String> flags, List<FigureEncoder.Figure> more) {
        Recording whole = new Recording(asRun(parts.get(parts.size() - 1).params, parts.size(), schedule, flags));
        for (Recording part : parts) {
            for (BenchmarkResult fork : part.forks) {
                BenchmarkResult copy = new BenchmarkResult(fork.getParams(), fork.getIterationResults());
                for (Result<?> result : fork.getBenchmarkResults().values()) {
                    String label = FigureEncoder.ofLaunch(result.getLabel(), whole.forks.size());
                    copy.addBenchmarkResult(
                            label.equals(result.getLabel())
                                    ? result
                                    : new ScalarResult(
                                            label, result.getScore(), result.getScoreUnit(), AggregationPolicy.AVG));
                }
                whole.forks.add(copy);
            }
            whole.warmups.addAll(part.warmups);
        }
        more.forEach(figure -> whole.forks
                .get(0)
                .addBenchmarkResult(
                        new ScalarResult(figure.label(), figure.value(), figure.unit(), AggregationPolicy.AVG)));
        return whole;
    }

    BenchmarkId id() {
        return JmhResults.id(params);
    }

    /** Which fork is running, such as {@code fork 2/3}. */
    String position() {
        int number = forksStarted - warmupForks();
        return number > 0 ? "fork " + number + "/" + wantedForks() : "warm-up fork";
    }

    void iterationStarted(IterationParams iteration, int number) {
        if (number == 1
                && (iteration.getType() == IterationType.WARMUP
                        || params.getWarmup().getCount() == 0)) {
            forksStarted++;
            measured.clear();
            warmup.clear();
        }
    }

    void iterationFinished(IterationResult result) {

        if (result.getParams().getType() == IterationType.WARMUP) {
            warmup.add(result.getPrimaryResult().getScore());
            return;
        }
        measured.add(result);
        if (measured.size() == params.getMeasurement().getCount() && forksStarted > warmupForks()) {
            forkFinished();
        }
    }

    private void forkFinished() {
        // A fork of a pair sends its figures for only some iterations, which then stand for all.
        List<IterationResult> whole = measured.stream()
                .filter(each -> each.getRawSecondaryResults().keys().size() > 0)
                .toList();
        forks.add(new BenchmarkResult(params, whole.isEmpty() ? List.copyOf(measured) : whole));
        warmups.add(warmup.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Takes over the results of external profilers, which belong to no iteration. JMH pools them over forks. */
    void finished(BenchmarkResult whole) {
        if (params.getMeasurement().getCount() == Schedule.UNTIL_TOLD && failureReason == null && !measured.isEmpty()) {
            forkFinished();
        }
        if (!forks.isEmpty()) {
            whole.getBenchmarkResults().values().forEach(forks.get(0)::addBenchmarkResult);
        }
    }

    /** Notes why the benchmark may fall short. The first reason is the cause, and the later ones follow from it. */
    void recordFailure(String reason) {
        if (failureReason == null) {
            failureReason = reason;
        }
    }

    /** Why the benchmark fell short, if it did. */
    public Optional<Failure> failure(String otherwise) {
        if (failureReason == null && forks.size() == wantedForks()) {
            return Optional.empty();
        }
        String kept = forks.isEmpty() ? "" : " (kept " + forks.size() + " of " + wantedForks() + " forks)";
        return Optional.of(new Failure(id(), Objects.requireNonNullElse(failureReason, otherwise) + kept));
    }

    public Optional<RunResult> result() {
        return forks.isEmpty() ? Optional.empty() : Optional.of(new RunResult(params, List.copyOf(forks)));
    }

    public Optional<Measurement> measurement(Origin origin) {
        return result().map(result ->
                JmhResults.measurement(result, Iterations.of(warmups.toArray(double[][]::new)), origin));
    }

    private static BenchmarkParams asRun(BenchmarkParams old, int forks, Schedule schedule, List<String> flags) {
        WorkloadParams workload = new WorkloadParams();
        old.getParamsKeys().forEach(key -> workload.put(key, old.getParam(key), 0));
        return new BenchmarkParams(
                old.getBenchmark(),
                old.generatedBenchmark(),
                old.shouldSynchIterations(),
                old.getThreads(),
                old.getThreadGroups(),
                old.getThreadGroupLabels(),
                forks,
                0,
                asRun(old.getWarmup(), schedule.warmups(), schedule.warmupNs()),
                asRun(old.getMeasurement(), schedule.iterations(), schedule.iterationNs()),
                old.getMode(),
                workload,
                old.getTimeUnit(),
                old.getOpsPerInvocation(),
                old.getJvm(),
                Stream.concat(old.getJvmArgs().stream(), flags.stream()).toList(),
                old.getJdkVersion(),
                old.getVmName(),
                old.getVmVersion(),
                old.getJmhVersion(),
                old.getTimeout());
    }

    private static IterationParams asRun(IterationParams old, int count, long ns) {
        return ns == 0 ? old : new IterationParams(old.getType(), count, NarrowedOptions.time(ns), old.getBatchSize());
    }

    private int wantedForks() {
        return Math.max(1, params.getForks());
    }

    private int warmupForks() {
        return params.getForks() == 0 ? 0 : params.getWarmupForks();
    }
}
