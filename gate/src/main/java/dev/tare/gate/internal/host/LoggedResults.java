package dev.tare.gate.internal.host;

import dev.tare.core.internal.wire.FigureEncoder;
import java.util.List;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** Copies of JMH's results without Tare's figures, which would add ten lines to each iteration in JMH's log. */
final class LoggedResults {
    private LoggedResults() {}

    static IterationResult of(IterationResult result) {
        IterationResult copy =
                new IterationResult(result.getBenchmarkParams(), result.getParams(), result.getMetadata());
        copy.addResults(result.getRawPrimaryResults());
        for (Result<?> secondary : result.getRawSecondaryResults().values()) {
            if (!FigureEncoder.isTares(secondary.getLabel())) {
                copy.addResult(secondary);
            }
        }
        return copy;
    }

    static BenchmarkResult of(BenchmarkResult result) {
        List<IterationResult> iterations =
                result.getIterationResults().stream().map(LoggedResults::of).toList();
        BenchmarkResult copy = new BenchmarkResult(result.getParams(), iterations, result.getMetadata());
        result.getBenchmarkResults().values().stream()
                .filter(each -> !FigureEncoder.isAnchoring(each.getLabel()))
                .forEach(copy::addBenchmarkResult);
        return copy;
    }

    static RunResult of(RunResult result) {
        return new RunResult(
                result.getParams(),
                result.getBenchmarkResults().stream().map(LoggedResults::of).toList());
    }
}
