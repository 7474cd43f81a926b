package dev.tare.jmh.internal.host;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.WorkCount;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The counted work of one benchmark that JMH has run.
 *
 * @param work NaN if it could not be counted
 */
public record WorkExperiment(Estimate work, CountedWork counted) {
    private static final Duration LIMIT = Duration.ofMinutes(2);

    /** Counts in a probe with the benchmark's JVM and flags. Takes where to say why that failed. */
    public static WorkExperiment of(BenchmarkParams benchmark, String classPath, Consumer<String> log) {
        String entry = BenchmarkList.defaultList()
                .find(
                        OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT),
                        List.of("^" + Pattern.quote(benchmark.getBenchmark()) + "$"),
                        List.of())
                .iterator()
                .next()
                .toLine();
        int batch = benchmark.getMeasurement().getBatchSize();
        CheckTask.Case called = new CheckTask.Case(
                benchmark.getBenchmark(),
                Map.copyOf(JmhResults.id(benchmark).params()),
                benchmark.getMode() == Mode.SingleShotTime ? batch : 0,
                benchmark.getThreads(),
                (double) batch / benchmark.getOpsPerInvocation(),
                false,
                entry);
        ProbeAnswer answer = new CheckProbes(ProbeAnswer.Question.WORK, classPath, LIMIT, LIMIT)
                .ask(
                        Stream.concat(Stream.of(benchmark.getJvm()), benchmark.getJvmArgs().stream())
                                .toList(),
                        List.of(called))
                .get(0);
        WorkCount.Window window =
                answer.as(WorkCount.class).map(WorkCount::last).orElse(null);
        if (window == null) {
            log.accept("the work of " + JmhResults.id(benchmark).describe() + " was not counted: " + answer.problem());
            return new WorkExperiment(Estimate.around(Double.NaN, Double.NaN), CountedWork.NONE);
        }
        return new WorkExperiment(window.work(), window.shares());
    }

    public List<FigureEncoder.Figure> figures() {
        return FigureEncoder.work(work, counted);
    }
}
