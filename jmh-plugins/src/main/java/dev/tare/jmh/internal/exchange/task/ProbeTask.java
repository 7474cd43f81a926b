package dev.tare.jmh.internal.exchange.task;

import java.io.Serializable;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * What a probe is to do with a benchmark.
 *
 * @param <A> what it brings back
 */
public interface ProbeTask<A extends Serializable> extends Serializable {
    BenchmarkParams benchmark();

    /** The benchmark's own settings. The JVM was started as JMH starts a fork, so JMH is told not to fork again. */
    default ChainedOptionsBuilder options(Mode mode) {
        BenchmarkParams benchmark = benchmark();
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("^" + Pattern.quote(benchmark.getBenchmark()) + "$")
                .mode(mode)
                .threads(benchmark.getThreads())
                .threadGroups(benchmark.getThreadGroups())
                .syncIterations(benchmark.shouldSynchIterations())
                .timeUnit(benchmark.getTimeUnit())
                .operationsPerInvocation(benchmark.getOpsPerInvocation())
                .warmupBatchSize(benchmark.getWarmup().getBatchSize())
                .measurementBatchSize(benchmark.getMeasurement().getBatchSize())
                .timeout(benchmark.getTimeout())
                .forks(0)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        benchmark.getParamsKeys().forEach(key -> options.param(key, benchmark.getParam(key)));
        return options;
    }
}
