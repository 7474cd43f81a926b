package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.exchange.MistakeFinder;
import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.options.Destinations;
import dev.tare.cli.internal.launcher.options.IgnoreOptions;
import dev.tare.cli.internal.launcher.options.OptionValues;
import dev.tare.cli.internal.launcher.options.TargetOptions;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.gate.internal.launcher.project.SourcePaths;
import dev.tare.reporter.internal.text.CheckText;
import dev.tare.reporter.internal.write.CheckWriter;
import dev.tare.reporter.internal.write.Format;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tare check}. */
@Command(
        name = "check",
        header = "Find mistakes in benchmarks, in seconds and without timing them.",
        customSynopsis = {"tare check TARGET [OPTIONS] [JMH OPTIONS]"},
        description = {
            "",
            TargetOptions.HELP + " It runs the benchmarks' code, fixtures included. Exits with 1 on"
                    + " a finding, and with 3 if it could check nothing. Formats: text, json, md and sarif.",
            ""
        },
        footer = "%nExample:%n  tare check target/benchmarks.jar --out check.sarif")
final class CheckCommand implements Callable<Integer> {
    @Option(
            names = "--max-time",
            paramLabel = "T",
            description = "The most time for one benchmark's set-up and calls (default: 10s).")
    String maxTime = "10s";

    @Option(names = "--show-work", description = "Also say, for each benchmark, which methods hold its work.")
    boolean showWork;

    @Mixin
    TargetOptions target = new TargetOptions();

    @Mixin
    IgnoreOptions ignore = new IgnoreOptions();

    @Mixin
    Destinations destinations = new Destinations();

    @Parameters(hidden = true)
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        destinations.check(Format.TEXT, Format.JSON, Format.MD, Format.SARIF);
        Duration limit = OptionValues.time("--max-time", maxTime);
        UnaryOperator<List<MethodCheck>> filter = ignore.filter();
        TargetOptions.Resolved resolved = target.resolve("check", arguments);
        Suite suite = Suite.choose(resolved.modules(), resolved.jmhArguments()).orElse(null);
        if (suite == null) {
            return ExitCode.OK;
        }
        Console.sayNotes(resolved.modules(), suite);
        List<MethodCheck> checks =
                filter.apply(MistakeFinder.checkAll(suite.jobs(MistakeFinder.class), limit, Duration.ofDays(1), true));
        return Destinations.attemptAll(
                destinations.writes((format, style, out) -> {
                    switch (format) {
                        case JSON -> CheckWriter.json(checks, out);
                        case MD -> CheckWriter.markdown(checks, out);
                        case SARIF -> CheckWriter.sarif(checks, SourcePaths.of(resolved.modules()), out);
                        default -> {
                            if (showWork) {
                                new CheckText(style).writeWork(checks, out);
                            }
                            new CheckText(style).write(checks, out);
                        }
                    }
                }),
                exitCode(checks));
    }

    private static int exitCode(List<MethodCheck> checks) {
        if (checks.stream().anyMatch(check -> !check.findings().isEmpty())) {
            return ExitCode.REGRESSION;
        }
        return checks.stream()
                        .allMatch(check ->
                                !check.unchecked().isEmpty() && check.inCalls().isEmpty())
                ? ExitCode.BENCHMARK_FAILED
                : ExitCode.OK;
    }
}
