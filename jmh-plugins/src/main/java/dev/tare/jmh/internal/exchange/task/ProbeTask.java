package dev.tare.jmh.internal.exchange.task;

import java.io.Serializable;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/**
 * What a probe is to do with a benchmark.
 *
 * @param <A> what it brings back
 */
public interface ProbeTask<A extends Serializable> extends Serializable {
    BenchmarkParams benchmark();

    /** The benchmark's own settings, for a run in this JVM. */
    default ChainedOptionsBuilder options(Mode mode) {
        BenchmarkParams benchmark = benchmark();
        Map<String, String> params =
                benchmark.getParamsKeys().stream().collect(Collectors.toMap(key -> key, benchmark::getParam));
        return InProcess.options(benchmark.getBenchmark(), params, mode)
                .threads(benchmark.getThreads())
                .threadGroups(benchmark.getThreadGroups())
                .syncIterations(benchmark.shouldSynchIterations())
                .timeUnit(benchmark.getTimeUnit())
                .operationsPerInvocation(benchmark.getOpsPerInvocation())
                .warmupBatchSize(benchmark.getWarmup().getBatchSize())
                .measurementBatchSize(benchmark.getMeasurement().getBatchSize())
                .timeout(benchmark.getTimeout());
    }
}
