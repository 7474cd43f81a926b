package dev.tare.jmh.internal.host.anchor;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.correction.Anchoring;
import dev.tare.core.internal.correction.Correction;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Unanchored;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.ForkProperties;
import dev.tare.jmh.internal.exchange.task.AnchorTask;
import dev.tare.jmh.internal.host.JmhResults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;

/**
 * Measures a benchmark again with anchored windows, between its forks, if work that a clock read hides could matter.
 */
public final class AnchorExperiment {

    /** The JIT needs about this many calls, in the two kinds of window together, to finish the loops. */
    private static final double CALLS_TO_COMPILE = 40_000;

    private final int mostLaunches;
    private final Consumer<String> log;
    private final List<BenchmarkResult> forks = new ArrayList<>();
    private final List<FigureEncoder.Figure> figures = new ArrayList<>();
    private @Nullable AnchoredCode code;
    private int launched;
    private boolean givenUp;

    /** Takes the most launches, and where to say why one failed. */
    public AnchorExperiment(int mostLaunches, Consumer<String> log) {
        this.mostLaunches = mostLaunches;
        this.log = log;
    }

    /** Runs the launches that are due now that this measured fork has ended. */
    public void afterFork(BenchmarkResult fork, String classPath) {
        if (mostLaunches == 0 || givenUp || !hasWindows(fork)) {
            return;
        }
        // A fork of a pair sends its figures for only some iterations.
        forks.add(new BenchmarkResult(
                fork.getParams(),
                fork.getIterationResults().stream()
                        .filter(each -> !each.getRawSecondaryResults().keys().isEmpty())
                        .toList(),
                fork.getMetadata()));
        Measurement measurement = measurement();
        List<String> members = (measurement.members().isEmpty() ? List.of("") : measurement.members())
                .stream()
                        .filter(member -> Anchoring.couldMatter(measurement, member))
                        .filter(member -> !isCompared(fork.getParams()) || isUnresolved(measurement, member))
                        .toList();
        long compileMillis =
                Math.round(CALLS_TO_COMPILE * (1 - Anchoring.starved(measurement)) * millisPerCall(fork.getParams()));
        try {
            if (code == null && compileMillis > AnchorLaunches.MOST_WARM_UP_MILLIS) {
                note(members, Unanchored.SLOW_FIXTURE);
            } else if (code != null || !members.isEmpty()) {
                launch(fork.getParams(), members, compileMillis, classPath);
            }
        } catch (IOException | IllegalArgumentException e) {
            log.accept("the run with anchored windows failed: " + e.getMessage());
            note(members, Unanchored.FAILED);
            givenUp = true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The figures to add to the benchmark's result; none if the experiment was not called for. */
    public List<FigureEncoder.Figure> figures() {
        return List.copyOf(figures);
    }

    /** The forks that have windows, with the figures of the launches so far. */
    public Measurement measurement() {
        return JmhResults.measurement(new RunResult(forks.get(0).getParams(), forks), figures, Iterations.NONE, null);
    }

    private void note(List<String> members, Unanchored reason) {
        figures.clear();
        members.forEach(member -> figures.add(FigureEncoder.unanchored(member, reason)));
    }

    private void launch(BenchmarkParams benchmark, List<String> members, long compileMillis, String classPath)
            throws IOException, InterruptedException {
        if (code == null) {
            code = AnchoredCode.of(benchmark, members);
            figures.clear();
            figures.addAll(code.notes());
        }
        AnchorLaunches plan = AnchorLaunches.plan(mostLaunches, benchmark.getForks(), millisPerFork(), compileMillis);
        AnchorTask task = new AnchorTask(
                benchmark, plan.warmUpMillis(), plan.measureMillis(), code.staticFields(), code.bareLoops());
        for (; !code.members().isEmpty() && launched < plan.dueAfter(forks.size(), benchmark.getForks()); launched++) {
            for (Map.Entry<String, ProfilerFigures.AnchoredLaunch> call :
                    code.launch(task, classPath).calls().entrySet()) {
                figures.addAll(FigureEncoder.anchoredLaunch(
                        requireNonNull(code.members().get(call.getKey())),
                        launched,
                        call.getValue().times(callsPerOperation(benchmark))));
            }
        }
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

    /** Looks at one iteration alone, so that other benchmarks pay next to nothing. */
    private static boolean hasWindows(BenchmarkResult fork) {
        BenchmarkParams benchmark = fork.getParams();
        boolean batched = benchmark.getMode() == Mode.SampleTime
                && benchmark.getMeasurement().getBatchSize() > 1;
        return benchmark.getMode() != Mode.SingleShotTime
                && !batched
                && fork.getIterationResults().stream()
                        .limit(1)
                        .flatMap(iteration -> JmhResults.withRows(iteration).getRawSecondaryResults().values().stream())
                        .anyMatch(result -> FigureEncoder.isWindows(result.getLabel()) && result.getScore() > 0);
    }

    private double millisPerFork() {
        return forks.stream()
                .flatMap(fork -> Stream.ofNullable(fork.getMetadata()))
                .mapToLong(fork -> fork.getStopTime() - fork.getStartTime())
                .average()
                .orElse(0);
    }

    /** On one thread, with its fixtures, in the iteration that was disturbed least. */
    private double millisPerCall(BenchmarkParams benchmark) {
        return forks.stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .mapToDouble(iteration -> iteration.getParams().getTime().convertTo(TimeUnit.NANOSECONDS)
                        / 1e6
                        * benchmark.getThreads()
                        / Math.max(
                                1,
                                callsPerOperation(benchmark)
                                        * iteration.getMetadata().getMeasuredOps()))
                .min()
                .orElseThrow();
    }

    private static double callsPerOperation(BenchmarkParams benchmark) {
        return (double) benchmark.getMeasurement().getBatchSize() / benchmark.getOpsPerInvocation();
    }
}
