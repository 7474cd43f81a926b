package dev.tare.jmh.internal.host;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.pacing.Trace;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.jmh.internal.pace.Pulse;
import dev.tare.jmh.internal.results.JmhResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.WorkloadParams;

/**
 * The forks of one benchmark, collected as their iterations arrive. JMH hands over results only at the end of a run,
 * and none of a benchmark whose last fork dies.
 */
final class Recording {
    static final String NO_RESULT = "a fork gave no result; see JMH's log";

    private final BenchmarkParams params;
    private final List<BenchmarkResult> forks = new ArrayList<>();
    private final List<double[]> warmups = new ArrayList<>();
    private final List<IterationResult> measured = new ArrayList<>();
    private final List<Double> warmup = new ArrayList<>();
    private final List<Trace.Step> steps = new ArrayList<>();
    private int forksStarted;
    private @Nullable String trouble;

    Recording(BenchmarkParams params) {
        this.params = params;
    }

    /** Runs of one fork each as one run, with further results that belong to no iteration. */
    static Recording merge(List<Recording> parts, List<Result<?>> more) {
        Recording whole = new Recording(withForks(parts.get(parts.size() - 1).params, parts.size()));
        for (Recording part : parts) {
            whole.forks.addAll(part.forks);
            whole.warmups.addAll(part.warmups);
        }
        more.forEach(whole.forks.get(0)::addBenchmarkResult);
        return whole;
    }

    /** The iterations of a run of one fork that had the {@link Pulse} on. */
    Trace trace() {
        return new Trace(steps, warmup.size());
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
        Pulse.step(result).ifPresent(steps::add);
        if (result.getParams().getType() == IterationType.WARMUP) {
            warmup.add(result.getPrimaryResult().getScore());
            return;
        }
        measured.add(result);
        if (measured.size() == params.getMeasurement().getCount() && forksStarted > warmupForks()) {
            forks.add(new BenchmarkResult(params, List.copyOf(measured)));
            warmups.add(warmup.stream().mapToDouble(Double::doubleValue).toArray());
        }
    }

    /** Takes over the results of external profilers, which belong to no iteration. JMH pools them over forks. */
    void finished(BenchmarkResult whole) {
        if (!forks.isEmpty()) {
            whole.getBenchmarkResults().values().forEach(forks.get(0)::addBenchmarkResult);
        }
    }

    /** Notes why the benchmark may fall short. The first reason is the cause, and the later ones follow from it. */
    void troubled(String reason) {
        if (trouble == null) {
            trouble = reason;
        }
    }

    /** Why the benchmark fell short, if it did. */
    Optional<Failure> failure(String otherwise) {
        if (trouble == null && forks.size() == wantedForks()) {
            return Optional.empty();
        }
        String kept = forks.isEmpty() ? "" : " (kept " + forks.size() + " of " + wantedForks() + " forks)";
        return Optional.of(new Failure(id(), Objects.requireNonNullElse(trouble, otherwise) + kept));
    }

    Optional<RunResult> result() {
        return forks.isEmpty() ? Optional.empty() : Optional.of(new RunResult(params, List.copyOf(forks)));
    }

    Optional<Measurement> measurement(Origin origin) {
        return result().map(result ->
                JmhResults.measurement(result, Iterations.of(warmups.toArray(double[][]::new)), origin));
    }

    private static BenchmarkParams withForks(BenchmarkParams old, int forks) {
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
                old.getWarmup(),
                old.getMeasurement(),
                old.getMode(),
                workload,
                old.getTimeUnit(),
                old.getOpsPerInvocation(),
                old.getJvm(),
                old.getJvmArgs(),
                old.getJdkVersion(),
                old.getVmName(),
                old.getVmVersion(),
                old.getJmhVersion(),
                old.getTimeout());
    }

    private int wantedForks() {
        return Math.max(1, params.getForks());
    }

    private int warmupForks() {
        return params.getForks() == 0 ? 0 : params.getWarmupForks();
    }
}
