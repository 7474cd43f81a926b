package dev.tare.jmh.profile;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.exchange.JmhVersions;
import dev.tare.jmh.internal.exchange.profiler.SecondaryFigure;
import dev.tare.jmh.internal.exchange.profiler.TareOptions;
import dev.tare.jmh.internal.fork.score.IterationObserver;
import dev.tare.jmh.internal.host.report.ReportedBenchmark;
import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.util.Version;

/**
 * Corrects each score, says what is wrong with the benchmark, and writes reports. It is the one profiler that a run of
 * stock JMH needs.
 *
 * <pre>java -jar benchmarks.jar -prof 'dev.tare.jmh.profile.TareProfiler:out=result.json;out=report.html'</pre>
 *
 * <p>It adds up to three rows to a benchmark. {@code tare.corrected} is the final score, with Tare's 95% interval as
 * its error. {@code tare.in-loop} is what a call that JMH times by itself would cost in a plain loop. {@code
 * tare.clock.window} is the reading of an empty window. The findings appear in JMH's log, and the corrected table
 * follows JMH's own.
 *
 * <p>Options: {@code out=FILE} or {@code out=FORMAT=FILE}, which may be repeated; {@code sharing}, which looks for
 * false sharing; {@code work}, which counts work; {@code table=false}, which leaves the table out; and {@code
 * anchor=N}, the most launches with anchored windows.
 */
public final class TareProfiler extends HostProfiler {
    private final TareOptions options;
    private final IterationObserver observer = new IterationObserver();
    private @Nullable ReportedBenchmark reported;

    /**
     * Makes the profiler as JMH does when it looks for profilers, which must work under any JMH.
     *
     * @throws ProfilerException never, since the default options are valid
     */
    public TareProfiler() throws ProfilerException {
        super(TareOptions.NAME, TareOptions.DESCRIPTION);
        this.options = TareOptions.parse("");
    }

    /**
     * Makes the profiler as {@code -prof} does.
     *
     * @param options the text after the colon
     * @throws ProfilerException if JMH is older than 1.33, a file cannot be written, or an option is wrong or is {@code
     *     help}
     */
    public TareProfiler(String options) throws ProfilerException {
        super(TareOptions.NAME, TareOptions.DESCRIPTION);
        this.options = TareOptions.parse(options);
        if (!isInFork()) {
            if (JmhVersions.isTooOld(Version.getPlainVersion())) {
                throw new ProfilerException(JmhVersions.requirement(Version.getPlainVersion()));
            }
            try {
                reported = new ReportedBenchmark(this.options, this::say);
            } catch (BadInputException e) {
                throw new ProfilerException(e.getMessage());
            }
        }
    }

    @Override
    public void beforeTrial(BenchmarkParams benchmark) {
        super.beforeTrial(benchmark);
        if (reported == null) {
            reported = new ReportedBenchmark(options, this::say);
        }
        reported.begin(benchmark);
    }

    @Override
    public Collection<? extends Result<?>> afterTrial(BenchmarkResult result, long pid, File out, File err) {
        if (isWarmupFork(result.getParams())) {
            return List.of();
        }
        requireNonNull(reported).afterFork(result, classPath());
        return isLastFork(result.getParams()) ? reported.conclude() : List.of();
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (reported != null) {
            reported.begin(benchmark);
            if (options.sharing() || options.work()) {
                sayOnce("sharing and work need forks, so benchmarks without them are only corrected.");
            }
        }
        observer.before(benchmark);
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        List<Result<?>> rows = new ArrayList<>();
        observer.after(result).ifPresent(figures -> rows.add(SecondaryFigure.carrying(figures)));
        if (reported != null && iteration.getType() == IterationType.MEASUREMENT) {
            rows.addAll(reported.afterIterationWithoutFork(result, rows));
        }
        return rows;
    }
}
