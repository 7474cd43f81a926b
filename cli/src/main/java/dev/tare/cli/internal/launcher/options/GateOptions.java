package dev.tare.cli.internal.launcher.options;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.List;
import picocli.CommandLine.Option;

/** What fails a gate besides a regression. */
public final class GateOptions {
    @Option(names = "--fail-on-removed", description = "Exit with 3 if a benchmark of the base is missing.")
    public boolean failOnRemoved;

    /** The exit code once these benchmarks are known to be gone. A regression keeps its own. */
    public int exitCode(int otherwise, List<BenchmarkId> removed) {
        if (!failOnRemoved || removed.isEmpty()) {
            return otherwise;
        }
        removed.forEach(id -> Console.say(id.describe() + " was removed"));
        return otherwise == ExitCode.OK ? ExitCode.BENCHMARK_FAILED : otherwise;
    }

    public int exitCode(int otherwise, Comparison comparison) {
        return exitCode(
                otherwise,
                comparison.changes().stream()
                        .filter(change -> change.verdict() == Verdict.REMOVED)
                        .map(Change::id)
                        .toList());
    }
}
