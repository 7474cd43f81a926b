package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.options.Comparisons;
import dev.tare.cli.internal.launcher.options.Destinations;
import dev.tare.cli.internal.launcher.options.OutputOptions;
import dev.tare.cli.internal.launcher.results.ResultFiles;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.compare.Baseline;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.ShardFaults;
import dev.tare.reporter.internal.read.ResultFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tare report}. */
@Command(
        name = "report",
        header = "Read result files, merge them, and show or convert them.",
        description = {
            "",
            "Reads Tare's JSON, and JMH's JSON, CSV, SCSV, summary table and console log."
                    + " It also merges the comparisons that the shards of ab write as JSON.",
            OutputOptions.FORMATS,
            ""
        },
        footer = "%nExample:%n  tare report jmh-result.json --out report.html")
final class ReportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A result file, or - for standard input.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "NAME",
            description = "Give each benchmark's cost over this one's, at equal params.")
    @Nullable
    String baseline;

    @Option(names = "--partial", description = "Accept shards that do not make up a whole suite.")
    boolean partial;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        output.confidence.level();
        List<ResultFile> read = files.stream().map(ResultFiles::open).toList();
        List<Comparison> comparisons = read.stream()
                .flatMap(file -> Stream.ofNullable(file.comparison()))
                .toList();
        List<String> faults = ShardFaults.of(
                read.stream().flatMap(file -> file.shards().stream()).toList());
        int exitCode = comparisons.isEmpty()
                ? results(ResultFile.merge(read, output.confidence.given().orElse(null)))
                : comparisons(comparisons, faults);
        faults.forEach(fault -> Console.say(fault + (partial ? "" : " (--partial accepts that)")));
        return faults.isEmpty() || partial ? exitCode : ExitCode.BAD_INPUT;
    }

    private int comparisons(List<Comparison> parts, List<String> faults) {
        Comparisons.check(output.destinations);
        if (parts.size() < files.size()) {
            throw new BadInputException("some files hold comparisons and some results; report each kind by itself");
        }
        if (baseline != null || output.confidence.given().isPresent()) {
            throw new BadInputException(
                    "--baseline and --confidence apply to results, and these files hold comparisons");
        }
        if (parts.stream()
                        .map(part -> Arrays.asList(part.threshold(), part.confidence(), part.metric(), part.policy()))
                        .distinct()
                        .count()
                > 1) {
            throw new BadInputException(
                    "the comparisons differ in their threshold, confidence, metric or in what fails them,"
                            + " so they cannot be merged");
        }
        // A summary that is read far from this log must show what it lacks.
        return Comparisons.deliver(
                Comparison.merge(
                        parts,
                        faults.stream()
                                .map(fault -> "Not a whole suite: " + fault + ".")
                                .toList()),
                output.destinations);
    }

    private int results(Report report) {
        output.check();
        int repeats = ResultFiles.repeats(report).size();
        if (repeats > 0) {
            Console.say(repeats
                    + " of the results repeat an earlier one's benchmark, mode, params and threads; all are kept");
        }
        return Destinations.attemptAll(
                output.writes(baseline == null ? report : withRatios(report, baseline)), ExitCode.OK);
    }

    private static Report withRatios(Report report, String name) {
        return Baseline.against(
                report,
                BenchmarkId.oneNamed(
                        "--baseline",
                        name,
                        report.results().stream().map(Result::id).toList()));
    }
}
