package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.Terminal;
import dev.tare.cli.internal.launcher.options.IgnoreOptions;
import dev.tare.cli.internal.launcher.options.OptionValues;
import dev.tare.cli.internal.launcher.options.OutputOptions;
import dev.tare.cli.internal.launcher.options.SuiteOptions;
import dev.tare.cli.internal.launcher.options.TargetOptions;
import dev.tare.cli.internal.launcher.results.SavedRuns;
import dev.tare.core.internal.findings.Precision;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.reporter.internal.text.ComparisonText;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tare run}. */
@Command(
        name = "run",
        header = "Run existing JMH benchmarks, and correct their scores.",
        customSynopsis = {
            "tare run TARGET [OPTIONS] [JMH OPTIONS]",
            "       tare run --classpath CP [OPTIONS] [JMH OPTIONS]"
        },
        description = {
            "",
            TargetOptions.HELP,
            "JMH's options and patterns keep their meaning; -h after it lists them. The clock and timer profilers"
                    + " are on. Progress and JMH's log go to standard error, and a copy of the result to .tare/runs.",
            OutputOptions.FORMATS,
            ""
        },
        footer = "%nExample:%n  tare run target/benchmarks.jar Sort -f 3 --out sort.json")
final class RunCommand implements Callable<Integer> {
    @Option(names = "--no-check", description = "Do not look for mistakes in the benchmarks first.")
    boolean noCheck;

    @Mixin
    TargetOptions target = new TargetOptions();

    @Mixin
    IgnoreOptions ignore = new IgnoreOptions();

    @Option(
            names = "--precision",
            paramLabel = "P",
            description = "Plan warm-up and forks to reach this precision, such as 1%%.")
    @Nullable
    String precision;

    @Option(names = "--smoke", description = "Run each benchmark once, to check that it works.")
    boolean smoke;

    @Mixin
    SuiteOptions suite = new SuiteOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Parameters(hidden = true)
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        output.check();
        TargetOptions.Resolved resolved = target.resolve("run", arguments);
        return run(resolved.modules(), resolved.jmhArguments());
    }

    private int run(List<BenchmarkModule> benchmarks, List<String> jmhArguments) {
        return new LiveRun(output, suite, smoke, precision(), noCheck || smoke ? null : ignore)
                .execute(benchmarks, jmhArguments, report -> {
                    if (output.isText()) {
                        SavedRuns.changesSinceLast(report)
                                .forEach(change -> Console.print(out -> {
                                    out.write(
                                            change.metric() == null
                                                    ? "\nSince the last saved run of these benchmarks:\n"
                                                    : "\nSince their instructions were last counted:\n");
                                    new ComparisonText(Terminal.OUT.style()).write(change, out);
                                }));
                    }
                });
    }

    private @Nullable Precision precision() {
        if (precision == null) {
            if (suite.maxTime != null) {
                throw new BadInputException(
                        "--max-time goes with --precision; without that, JMH's settings fix the time");
            }
            return null;
        }
        double target = OptionValues.fraction("--precision", precision);
        if (target == 0 || smoke) {
            throw new BadInputException(
                    smoke ? "--smoke and --precision do not go together" : "--precision must be above 0");
        }
        return new Precision(target, output.confidence.level());
    }
}
