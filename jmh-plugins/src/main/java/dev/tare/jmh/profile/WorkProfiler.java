package dev.tare.jmh.profile;

import dev.tare.jmh.internal.exchange.profiler.ProfilerOptions;
import dev.tare.jmh.internal.exchange.profiler.SecondaryFigure;
import dev.tare.jmh.internal.exchange.profiler.TareOptions;
import dev.tare.jmh.internal.host.WorkExperiment;
import java.io.File;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;

/**
 * Counts the work of one operation: the weighted number of bytecodes that it runs, in the JDK and on other threads too.
 * The count is the same on any machine that has the same JDK.
 *
 * <p>It is made after the benchmark's last fork, in a JVM of its own, and is reported as the metric {@code work} with
 * the methods that hold most of it. Fixtures and the pauses of a {@link dev.tare.jmh.Timer} are left out. The profiler
 * has no options.
 */
public final class WorkProfiler extends HostProfiler {
    private static final String NAME = "work";
    private static final String DESCRIPTION = "Weighted bytecodes per operation, and the methods that run them";

    /** Makes the profiler. */
    public WorkProfiler() {
        super(NAME, DESCRIPTION);
    }

    /**
     * Makes the profiler as {@code -prof} does.
     *
     * @param options the text after the colon
     * @throws ProfilerException if there is an option, with the help text if it is {@code help}
     */
    public WorkProfiler(String options) throws ProfilerException {
        this();
        new ProfilerOptions(options, NAME, DESCRIPTION + TareOptions.SEE_ALSO, Map.of());
    }

    @Override
    public Collection<? extends Result<?>> afterTrial(BenchmarkResult result, long pid, File out, File err) {
        return isLastFork(result.getParams())
                ? SecondaryFigure.from(WorkExperiment.of(result.getParams(), classPath(), this::say)
                        .figures())
                : List.of();
    }
}
