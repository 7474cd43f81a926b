package dev.tare.jmh.internal.cli;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Report;
import dev.tare.reporter.internal.read.ResultFile;
import dev.tare.reporter.internal.read.ResultReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tare report}. */
@Command(
        name = "report",
        header = "Read result files, and show or convert them.",
        description = {
            "",
            "Reads Tare's JSON and JMH's (-rf json). Scores are corrected if the run had Tare's timer profiler on.",
            ""
        },
        footer = "%nExample:%n  tare report jmh-result.json --out scores.csv")
final class ReportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A result file, or - for standard input.")
    List<String> files = new ArrayList<>();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        output.check();
        Report report = ResultFile.merge(
                files.stream().map(ReportCommand::read).toList(),
                output.confidence().orElse(null));
        Set<BenchmarkId> seen = new HashSet<>();
        long repeats = report.results().stream()
                .filter(result -> !seen.add(result.id()))
                .count();
        if (repeats > 0) {
            Console.say(repeats
                    + " of the results repeat an earlier one's benchmark, mode, params and threads; all are kept");
        }
        return OutputOptions.attemptAll(output.deliveries(report)) ? ExitCode.OK : ExitCode.BAD_INPUT;
    }

    private static ResultFile read(String file) {
        return file.equals("-") ? ResultReader.read("standard input", System.in) : ResultReader.read(Path.of(file));
    }
}
