package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.console.RunShutdown;
import dev.tare.cli.internal.launcher.options.Destinations;
import dev.tare.cli.internal.launcher.options.OptionValues;
import dev.tare.cli.internal.launcher.options.TargetOptions;
import dev.tare.cli.internal.launcher.options.VerdictOptions;
import dev.tare.cli.internal.launcher.options.WarmUpOption;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.JmhLock;
import dev.tare.gate.internal.launcher.bisect.BisectJson;
import dev.tare.gate.internal.launcher.bisect.BisectText;
import dev.tare.gate.internal.launcher.bisect.Bisected;
import dev.tare.gate.internal.launcher.bisect.Bisection;
import dev.tare.gate.internal.launcher.bisect.GitCommits;
import dev.tare.gate.internal.launcher.commits.CommitBuilds;
import dev.tare.gate.internal.launcher.commits.Revision;
import dev.tare.gate.internal.launcher.paired.Deadline;
import dev.tare.gate.internal.launcher.stages.GateSettings;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.write.Format;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tare bisect}. */
@Command(
        name = "bisect",
        header = "Name the commit that changed a benchmark.",
        customSynopsis = "tare bisect OLD..NEW PATTERN [OPTIONS] [JMH OPTIONS]",
        description = {
            "",
            "Builds commits of the project here, in checkouts of its own. Exits with 1 if the benchmark got slower."
                    + " Formats: text and json.",
            ""
        },
        footer = "%nExample:%n  tare bisect v1.2..main 'Sort.quick$' -p size=1000")
final class BisectCommand implements Callable<Integer> {
    private static final double USUAL_THRESHOLD = 0.03;

    @Mixin
    VerdictOptions verdict = new VerdictOptions();

    @Option(
            names = "--budget",
            paramLabel = "T",
            description = "The most time after the two ends are built (default: 15m).")
    String budget = "15m";

    @Option(
            names = "--max-time",
            paramLabel = "T",
            description = "The most time for one comparison of a benchmark (default: 2m).")
    String maxTime = "2m";

    @Mixin
    WarmUpOption warmUp = new WarmUpOption();

    @Mixin
    TargetOptions target = new TargetOptions();

    @Mixin
    Destinations destinations = new Destinations();

    @Parameters(hidden = true)
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        destinations.check(Format.TEXT, Format.JSON);
        int named = target.build == null ? 1 : 2;
        if (arguments.size() <= named || arguments.get(0).startsWith("-")) {
            throw new BadInputException(
                    target.build == null
                            ? "name the commits and the benchmark: tare bisect OLD..NEW PATTERN"
                            : "name what --build leaves too: tare bisect OLD..NEW --build COMMAND PATH PATTERN");
        }
        GateSettings settings =
                verdict.settings(null, USUAL_THRESHOLD, OptionValues.time("--max-time", maxTime), warmUp.addsFlags());
        Duration most = OptionValues.time("--budget", budget);
        CommitBuilds builds = new CommitBuilds(target.plan(named == 1 ? "" : arguments.get(1)));
        List<Revision> ends = builds.ends(arguments.get(0));
        JmhLock.take();
        builds.sides(ends.get(0), ends.get(1));
        RunShutdown shutdown = new RunShutdown();
        GitCommits commits = new GitCommits(
                builds,
                ends.get(1),
                arguments.subList(named, arguments.size()),
                settings,
                Deadline.after(most),
                shutdown.log(),
                shutdown.origin());
        Bisection search = new Bisection(commits, settings.threshold());
        return shutdown.run(
                () -> search.run(ends.get(0).commit(), ends.get(1).commit()),
                search::outcome,
                outcome -> Destinations.attemptAll(
                        destinations.writes((format, style, out) -> {
                            if (format == Format.JSON) {
                                BisectJson.write(outcome, out);
                            } else {
                                new BisectText(style).write(outcome, commits::describe, out);
                            }
                        }),
                        exitCode(outcome)));
    }

    /** It goes by the two ends. Ends that could not be timed at all are a failure. */
    private static int exitCode(Bisected outcome) {
        return switch (outcome.comparisons().stream()
                .map(first -> first.row().verdict())
                .findFirst()
                .orElse(Verdict.INCONCLUSIVE)) {
            case REGRESSED -> ExitCode.REGRESSION;
            case UNCHANGED, IMPROVED -> ExitCode.OK;
            default ->
                outcome.comparisons().stream().noneMatch(each -> each.row().isMeasured())
                        ? ExitCode.BENCHMARK_FAILED
                        : ExitCode.OK;
        };
    }
}
