package dev.tare.jmh.profile;

import dev.tare.core.internal.findings.SharedLines;
import dev.tare.core.internal.sharing.Sharing;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.profiler.ProfilerOptions;
import dev.tare.jmh.internal.exchange.profiler.SecondaryFigure;
import dev.tare.jmh.internal.exchange.profiler.TareOptions;
import dev.tare.jmh.internal.exchange.task.ClassFilter;
import dev.tare.jmh.internal.host.SharingExperiment;
import dev.tare.reporter.internal.text.ResultText;
import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.TextResult;

/**
 * Finds false sharing in a multi-threaded benchmark, names the fields, and measures what it costs.
 *
 * <p>After the benchmark's last fork, a diagnostic fork samples which thread reads and writes which bytes. If some
 * share a cache line, further forks time the benchmark with and without padding. The forks that give the score are
 * never instrumented. It needs no hardware counters and no privileges.
 *
 * <p>Options: {@code include} and {@code exclude}, each a list of class name prefixes with commas between them; {@code
 * time}, the milliseconds to sample for; and {@code pairs}, the most pairs of forks to confirm with.
 */
public final class SharingProfiler extends HostProfiler {
    private static final String DESCRIPTION = "False sharing: which fields, and what it costs";

    private final List<String> include;
    private final List<String> exclude;
    private final int millis;
    private final int pairs;

    /**
     * Makes the profiler with its default options.
     *
     * @throws ProfilerException never, since there is no option to be wrong
     */
    public SharingProfiler() throws ProfilerException {
        this("");
    }

    /**
     * Makes the profiler as {@code -prof} does.
     *
     * @param options the text after the colon
     * @throws ProfilerException if an option is wrong, or is {@code help}
     */
    public SharingProfiler(String options) throws ProfilerException {
        super("sharing", DESCRIPTION);
        ProfilerOptions parsed = new ProfilerOptions(
                options,
                "sharing",
                DESCRIPTION + TareOptions.SEE_ALSO,
                Map.of(
                        "include",
                        "Look only at classes that start with one of these: a.b,c.D (default: all, and java.util)",
                        "exclude",
                        "Do not look at classes that start with one of these.",
                        "time",
                        "Milliseconds to sample for, 30 to 60000. (default: " + SharingExperiment.USUAL_MILLIS + ")",
                        "pairs",
                        "Pairs of forks to confirm with, 2 to 100, or 0 not to. (default: "
                                + SharingExperiment.USUAL_PAIRS + ")"));
        include = parsed.list("include");
        exclude = parsed.list("exclude");
        millis = parsed.number("time", 30, 60_000).orElse(SharingExperiment.USUAL_MILLIS);
        pairs = parsed.number("pairs", 0, 100).orElse(SharingExperiment.USUAL_PAIRS);
        if (pairs == 1) {
            throw new ProfilerException("pairs takes 0, or at least 2: one pair gives no interval");
        }
    }

    @Override
    public Collection<? extends Result<?>> afterTrial(BenchmarkResult result, long pid, File out, File err) {
        BenchmarkParams benchmark = result.getParams();
        if (benchmark.getThreads() == 1) {
            sayOnce("single-threaded benchmarks are skipped.");
            return List.of();
        }
        if (!isLastFork(benchmark)) {
            return List.of();
        }
        return new SharingExperiment(new ClassFilter(include, exclude), millis, pairs, this::say)
                .of(benchmark)
                .map(sharing -> results(sharing, result.getScoreUnit()))
                .orElse(List.of());
    }

    /** The rows for files, and the findings in words for the readers of stock JMH's log. */
    private static List<Result<?>> results(Sharing sharing, String unit) {
        List<Result<?>> results = new ArrayList<>();
        results.addAll(SecondaryFigure.from(FigureEncoder.sharing(sharing, unit)));
        results.add(new TextResult(
                sharing.conflicts().isEmpty()
                        ? "  " + sharing.allClear() + "\n"
                        : ResultText.of(SharedLines.findings(sharing, unit)),
                FigureEncoder.SHARING_TEXT));
        return results;
    }
}
