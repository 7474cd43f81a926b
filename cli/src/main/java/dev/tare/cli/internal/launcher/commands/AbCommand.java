package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.console.RunShutdown;
import dev.tare.cli.internal.launcher.options.Comparisons;
import dev.tare.cli.internal.launcher.options.Destinations;
import dev.tare.cli.internal.launcher.options.OptionValues;
import dev.tare.cli.internal.launcher.options.PolicyOptions;
import dev.tare.cli.internal.launcher.options.ProjectFile;
import dev.tare.cli.internal.launcher.options.SideOptions;
import dev.tare.cli.internal.launcher.options.SuiteOptions;
import dev.tare.cli.internal.launcher.options.TargetOptions;
import dev.tare.cli.internal.launcher.options.VerdictOptions;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.JmhLock;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.gate.internal.launcher.commits.CommitBuilds;
import dev.tare.gate.internal.launcher.paired.Deadline;
import dev.tare.gate.internal.launcher.project.BuildPlan;
import dev.tare.gate.internal.launcher.project.Targets;
import dev.tare.gate.internal.launcher.rules.ProjectRules;
import dev.tare.gate.internal.launcher.stages.ComparisonPlan;
import dev.tare.gate.internal.launcher.stages.CountingStage;
import dev.tare.gate.internal.launcher.stages.Gate;
import dev.tare.gate.internal.launcher.stages.GateSettings;
import dev.tare.gate.internal.launcher.stages.Variants;
import dev.tare.reporter.internal.compare.Comparison;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tare ab}. */
@Command(
        name = "ab",
        header = "Run two builds in alternation, and tell whether anything changed.",
        customSynopsis = {
            "tare ab BASE NEW [OPTIONS] [JMH OPTIONS]",
            "       tare ab --git BASE[..NEW] [OPTIONS] [JMH OPTIONS]"
        },
        description = {
            "",
            "BASE and NEW are jars, class paths, .java files or projects. With the --base- and --new- options, they may"
                    + " be the same, and NEW may then be left out. "
                    + Comparisons.FORMATS,
            ""
        },
        footer = "%nExample:%n  tare ab main.jar branch.jar Sort --max-time 30s --out summary.md")
final class AbCommand implements Callable<Integer> {

    private static final double USUAL_THRESHOLD = 0.01;
    private static final Duration GIT_BUDGET = Duration.ofMinutes(10);

    @Mixin
    VerdictOptions verdict = new VerdictOptions();

    @Option(
            names = "--git",
            paramLabel = "BASE[..NEW]",
            description = "Build two commits of the project here. NEW is the working tree unless"
                    + " given, and a branch as BASE means the merge base.")
    @Nullable
    String git;

    @Option(
            names = "--select",
            negatable = true,
            description = "Time only what the change can reach (default: on under --git).")
    @Nullable
    Boolean select;

    @Option(names = "--plan", description = "Say what would be timed, and stop.")
    boolean planOnly;

    @Option(
            names = "--budget",
            paramLabel = "T",
            description = "The most time after the builds (default under --git: 10m).")
    @Nullable
    String budget;

    @Mixin
    TargetOptions target = new TargetOptions();

    @Mixin
    SuiteOptions suite = new SuiteOptions();

    @Mixin
    SideOptions sides = new SideOptions();

    @Mixin
    PolicyOptions policy = new PolicyOptions();

    @Mixin
    Destinations destinations = new Destinations();

    @Parameters(hidden = true)
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        Comparisons.check(destinations);
        Variants variants = sides.variants();
        ProjectFile file = ProjectFile.in(Path.of(""));
        Duration given = budget != null ? OptionValues.time("--budget", budget) : file.budget();
        GateSettings chosen = settings(file, given);
        Optional<Shard> shard = suite.shard();
        int builds = git == null ? builds(!variants.equals(Variants.NONE)) : target.build == null ? 0 : 1;
        JmhLock.take();
        CommitBuilds.Sides built = build(builds);
        Deadline deadline = Deadline.after(given == null && git != null && suite.maxTime == null ? GIT_BUDGET : given);
        List<String> jmhArguments = arguments.subList(builds, arguments.size());
        GateSettings settings = chosen.with(chosen.policy(), rules(file, built, jmhArguments));
        ComparisonPlan plan =
                ComparisonPlan.of(built, jmhArguments, variants, settings).orElse(null);
        if (plan == null) {
            return ExitCode.OK;
        }
        plan.next().suite().notes().forEach(Console::say);
        boolean sawNothing = plan.common().isEmpty() && !built.firstBenchmarks();
        if (sawNothing && git == null) {
            throw new BadInputException("the two sides have no benchmark in common, in mode, params and threads");
        }
        RunShutdown shutdown = new RunShutdown();
        CountingStage counting = new CountingStage(
                Objects.requireNonNullElse(select, git != null || planOnly),
                shard.orElse(null),
                settings,
                shutdown.log());
        Gate run = new Gate(counting.apply(plan, deadline), settings, deadline, shutdown.log());
        if (planOnly) {
            return Comparisons.deliver(run.planned(), destinations, ExitCode.OK);
        }
        return shutdown.run(
                () -> {
                    run.time(shutdown.origin());
                    run.examine(suite.explain);
                },
                run::stop,
                comparison -> deliver(comparison, sawNothing));
    }

    private GateSettings settings(ProjectFile file, @Nullable Duration givenBudget) {
        GateSettings settings = verdict.settings(
                file.threshold(),
                USUAL_THRESHOLD,
                givenBudget != null && suite.maxTime == null ? givenBudget : suite.maxTime(),
                suite.warmUp.addsFlags());
        if (suite.explain && settings.metric() != null && !settings.countsOnly()) {
            throw new BadInputException("--explain goes by time and allocation, so it does not go with --metric");
        }
        return settings.with(policy.policy(file, settings.metric()), ProjectRules.NONE);
    }

    /** With {@code --module}, a rule may be meant for a module that was not built. */
    private ProjectRules rules(ProjectFile file, CommitBuilds.Sides built, List<String> jmhArguments) {
        ProjectRules rules = new ProjectRules(file.rulesBeside(verdict.hasThreshold(), jmhArguments), built.accepted());
        if (!file.rules().isEmpty() && target.modules.isEmpty()) {
            rules.check(Suite.params(
                    Stream.concat(built.base().stream(), built.next().stream()).toList()));
        }
        return rules;
    }

    private CommitBuilds.Sides build(int builds) {
        if (git == null && target.build != null) {
            throw new BadInputException("--build goes with --git; without it, name the two builds");
        }
        if (builds > arguments.size() || (builds > 0 && arguments.get(0).startsWith("-"))) {
            throw new BadInputException(
                    "name the jar or the classes that --build leaves: tare ab --git BASE --build COMMAND PATH");
        }
        BuildPlan plan = target.plan(builds == 0 ? "" : arguments.get(0));
        if (git != null) {
            return new CommitBuilds(plan).sides(git);
        }
        List<BenchmarkModule> base = Targets.resolve(arguments.get(0), plan);
        List<BenchmarkModule> next = builds == 1 ? base : Targets.resolve(arguments.get(1), plan);
        return new CommitBuilds.Sides(
                base,
                next,
                BenchmarkModule.notes(
                        Stream.concat(base.stream(), next.stream()).toList()));
    }

    /** How many of the arguments are builds. */
    private int builds(boolean variants) {
        int given = (int) arguments.stream()
                .limit(2)
                .takeWhile(word -> !word.startsWith("-"))
                .count();
        if (given == 0 || (given == 1 && !variants)) {
            throw new BadInputException("name the two builds first: tare ab BASE NEW ...");
        }
        return given == 2 && (!variants || isBuild(arguments.get(1))) ? 2 : 1;
    }

    private static boolean isBuild(String word) {
        return Targets.isTarget(word) || word.contains("/") || word.contains(File.pathSeparator);
    }

    private int deliver(Comparison comparison, boolean sawNothing) {
        Console.ERR.println();
        int exitCode = Comparisons.deliver(comparison, destinations);
        if (exitCode == ExitCode.OK && sawNothing) {
            Console.say("nothing was compared: the two sides have no benchmark in common");
            return ExitCode.BENCHMARK_FAILED;
        }
        return exitCode;
    }
}
