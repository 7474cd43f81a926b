package dev.tare.jmh.internal.cli;

import dev.tare.core.internal.compare.Baseline;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.files.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
            "Reads Tare's JSON, and JMH's JSON, CSV, SCSV, summary table and console log.",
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

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        output.check();
        Report report = Sources.read(files, output.confidence().orElse(null));
        int repeats = Sources.repeats(report).size();
        if (repeats > 0) {
            Console.say(repeats
                    + " of the results repeat an earlier one's benchmark, mode, params and threads; all are kept");
        }
        return Destinations.attemptAll(
                output.writes(baseline == null ? report : withRatios(report, baseline)), ExitCode.OK);
    }

    private static Report withRatios(Report report, String name) {
        List<String> named = Baseline.named(report, name);
        if (named.size() != 1) {
            throw new BadInputException("--baseline " + name
                    + (named.isEmpty() ? " names no benchmark in the results" : " could be " + Words.list(named)));
        }
        return Baseline.against(report, named.get(0));
    }
}
