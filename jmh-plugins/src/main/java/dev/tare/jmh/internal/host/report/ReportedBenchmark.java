package dev.tare.jmh.internal.host.report;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.profiler.FinalScore;
import dev.tare.jmh.internal.exchange.profiler.TareOptions;
import dev.tare.jmh.internal.host.JmhResults;
import dev.tare.jmh.internal.host.SharingExperiment;
import dev.tare.jmh.internal.host.WorkExperiment;
import dev.tare.jmh.internal.host.anchor.AnchorExperiment;
import dev.tare.reporter.internal.text.ResultText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;

/** One benchmark under {@code TareProfiler}, from its first fork to its rows in JMH's table. */
public final class ReportedBenchmark {
    private final TareOptions options;
    private final Consumer<String> log;
    private final RunReport report;
    private final AnchorExperiment anchoring;
    private final List<BenchmarkResult> forks = new ArrayList<>();
    private final List<IterationResult> unforked = new ArrayList<>();
    private String classPath = "";

    /**
     * Joins the run that this thread is in.
     *
     * @param log takes a line for the user
     * @throws BadInputException if a file cannot be written
     */
    public ReportedBenchmark(TareOptions options, Consumer<String> log) {
        this.options = options;
        this.log = log;
        this.report = RunReport.of(options, log);
        this.anchoring = new AnchorExperiment(options.launches(), log);
    }

    public void begin(BenchmarkParams benchmark) {
        report.begin(JmhResults.id(benchmark));
    }

    public void afterFork(BenchmarkResult fork, String classPath) {
        this.classPath = classPath;
        forks.add(fork);
        anchoring.afterFork(fork, classPath);
    }

    /**
     * Without forks JMH tells a profiler of iterations alone, so the last one concludes the benchmark.
     *
     * @param rows those that the profiler is about to add to the iteration
     */
    public List<FinalScore> afterIterationWithoutFork(
            IterationResult iteration, List<org.openjdk.jmh.results.Result<?>> rows) {
        BenchmarkParams benchmark = iteration.getBenchmarkParams();
        if (iteration.getRawPrimaryResults().size() < benchmark.getThreads()) {
            return List.of();
        }
        IterationResult copy = JmhResults.withRows(iteration);
        copy.addResults(rows);
        unforked.add(copy);
        if (unforked.size() < benchmark.getMeasurement().getCount()) {
            return List.of();
        }
        forks.add(new BenchmarkResult(benchmark, unforked));
        return conclude();
    }

    /** Makes the remaining experiments, adds the result to the report, and gives its rows. */
    public List<FinalScore> conclude() {
        BenchmarkParams benchmark = forks.get(0).getParams();
        RunResult run = new RunResult(benchmark, forks);
        List<FigureEncoder.Figure> figures = new ArrayList<>(anchoring.figures());
        if (options.sharing() && benchmark.getThreads() > 1 && benchmark.getForks() > 0) {
            SharingExperiment.usual(log)
                    .of(benchmark)
                    .ifPresent(sharing -> figures.addAll(
                            FigureEncoder.sharing(sharing, forks.get(0).getScoreUnit())));
        }
        if (options.work() && benchmark.getForks() > 0) {
            figures.addAll(WorkExperiment.of(benchmark, classPath, log).figures());
        }
        Result result = report.add(run, figures);

        List<FinalScore> rows = new ArrayList<>();
        Corrected corrected = result.score().corrected();
        rows.add(new FinalScore(
                FigureEncoder.correctedLabel(""),
                corrected == null ? Estimate.around(Double.NaN, Double.NaN) : corrected.estimate(),
                result.unit(),
                ResultText.of(result),
                figures));
        Metric inLoop = result.metrics().get(Metric.IN_LOOP);
        if (inLoop != null) {
            rows.add(new FinalScore(FigureEncoder.inLoopLabel(""), inLoop.estimate(), result.unit(), "", List.of()));
        }
        return rows;
    }
}
