package dev.tare.jmh.internal.launcher.cli;

import dev.tare.core.internal.compare.Comparison;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.exchange.Harness;
import dev.tare.jmh.internal.launcher.BenchmarkModule;
import dev.tare.jmh.internal.launcher.HarnessLoader;
import dev.tare.jmh.internal.launcher.JmhLock;
import dev.tare.jmh.internal.launcher.commits.CommitBuilds;
import dev.tare.jmh.internal.launcher.paired.MatchedBenchmark;
import dev.tare.jmh.internal.launcher.paired.PairedRun;
import dev.tare.jmh.internal.launcher.paired.PairedSide;
import dev.tare.jmh.internal.launcher.project.BuildPlan;
import dev.tare.jmh.internal.launcher.project.Targets;
import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
            "BASE and NEW are jars, class paths, .java files or projects. With the"
                    + " --base- and --new- options, they may be the same," + " and NEW may then be left out. "
                    + Comparisons.FORMATS,
            ""
        },
        footer = "%nExample:%n  tare ab main.jar branch.jar Sort --max-time 30s --out summary.md")
final class AbCommand implements Callable<Integer> {
    private static final double USUAL_THRESHOLD = 0.01;

    @Option(names = "--threshold", paramLabel = "T", description = "The smallest change that matters (default: 1%%).")
    @Nullable
    String threshold;

    @Option(
            names = "--metric",
            paramLabel = "M",
            description = "Compare a metric, such as allocated, in place of the time.")
    @Nullable
    String metric;

    @Mixin
    ConfidenceOption confidence = new ConfidenceOption();

    @Option(
            names = "--git",
            paramLabel = "BASE[..NEW]",
            description = "Build two commits of the project here. NEW is the working tree unless"
                    + " given, and a branch as BASE means the merge base.")
    @Nullable
    String git;

    @Mixin
    TargetOptions target = new TargetOptions();

    @Mixin
    SuiteOptions suite = new SuiteOptions();

    @Mixin
    SideOptions sides = new SideOptions();

    @Mixin
    GateOptions gate = new GateOptions();

    @Mixin
    Destinations destinations = new Destinations();

    @Parameters(hidden = true)
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        checkOptions();
        double smallest = threshold == null ? USUAL_THRESHOLD : OptionValues.fraction("--threshold", threshold);
        Confidence level = confidence.level();
        Duration maxTime = suite.maxTime();
        Optional<Shard> shard = suite.shard();
        int builds = git == null ? builds() : target.build == null ? 0 : 1;
        JmhLock.take();
        CommitBuilds.Sides built = build(builds);

        Harness next = HarnessLoader.harnessFor(built.next());
        List<String> jmhArguments = arguments.subList(builds, arguments.size());
        if (!next.prepare(jmhArguments)) {
            return ExitCode.OK;
        }
        checkArguments(next);
        next.notes().forEach(Console::say);
        Optional<Harness> base = prepared(built.base(), jmhArguments);
        List<MatchedBenchmark> all = sides.matches(base.map(Harness::cases).orElse(List.of()), next.cases());
        int common = (int) all.stream().filter(MatchedBenchmark::isCommon).count();
        if (common == 0 && git == null) {
            throw new BadInputException("the two sides have no benchmark in common, in mode, params and threads");
        }
        List<BenchmarkId> ids = all.stream().map(MatchedBenchmark::id).toList();
        Set<BenchmarkId> own = Set.copyOf(shard.map(part -> part.pick(ids)).orElse(ids));
        List<MatchedBenchmark> matches =
                all.stream().filter(match -> own.contains(match.id())).toList();
        List<Shard> shards = shard.stream().map(part -> part.of(ids)).toList();
        RunShutdown shutdown = new RunShutdown();
        PairedSide before = sides.base(base.orElse(next));
        PairedSide after = sides.next(next);
        Explainer explainer = new Explainer(built.next(), level);
        PairedRun run = new PairedRun(
                before,
                after,
                new PairedRun.Rules(smallest, level, common, maxTime, metric, !suite.noHugePages),
                shutdown.log(),
                shutdown.origin());
        Runnable work = () -> {
            run.run(matches);
            if (suite.explain) {
                shutdown.log().close();
                explainer.explain(run.stop(matches).changes(), matches, before, after);
            }
        };
        return shutdown.run(work, () -> run.stop(matches), outcome -> {
            Console.ERR.println();
            List<String> notes = Stream.of(built.notes(), sides.notes(), outcome.notes())
                    .flatMap(List::stream)
                    .toList();
            Comparison comparison = new Comparison(
                    outcome.changes().stream().map(explainer::explained).toList(),
                    smallest,
                    level,
                    notes,
                    shards,
                    metric);
            return deliver(comparison, common == 0 && !built.firstBenchmarks());
        });
    }

    private void checkOptions() {
        Comparisons.check(destinations);
        sides.check();
        if (suite.explain && metric != null) {
            throw new BadInputException("--explain goes by time and allocation, so it does not go with --metric");
        }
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
                        Stream.concat(base.stream(), next.stream()).toList()),
                Set.of(),
                false);
    }

    /** A commit may well have none of the benchmarks that a change brings, and then all of those are added. */
    private Optional<Harness> prepared(List<BenchmarkModule> base, List<String> jmhArguments) {
        if (git != null && base.isEmpty()) {
            return Optional.empty();
        }
        Harness harness = HarnessLoader.harnessFor(base);
        return git != null && !harness.matchesAny(jmhArguments)
                ? Optional.empty()
                : Optional.of(harness).filter(each -> each.prepare(jmhArguments));
    }

    private static void checkArguments(Harness harness) {
        if (harness.given().jmhFiles()) {
            throw new BadInputException("ab writes no files of JMH's, so -rf, -rff and -o do not apply; use --out");
        }
        if (harness.uses("codspeed")) {
            throw new BadInputException("-prof codspeed does not go with ab: CodSpeed would take both sides for one");
        }
    }

    /** How many of the arguments are builds. */
    private int builds() {
        int given = (int) arguments.stream()
                .limit(2)
                .takeWhile(word -> !word.startsWith("-"))
                .count();
        if (given == 0 || (given == 1 && sides.notes().isEmpty())) {
            throw new BadInputException("name the two builds first: tare ab BASE NEW ...");
        }
        return given == 2 && (sides.notes().isEmpty() || isBuild(arguments.get(1))) ? 2 : 1;
    }

    private static boolean isBuild(String word) {
        return Targets.isTarget(word) || word.contains("/") || word.contains(File.pathSeparator);
    }

    private int deliver(Comparison comparison, boolean sawNothing) {
        int exitCode = gate.exitCode(Comparisons.deliver(comparison, destinations), comparison);
        if (exitCode == ExitCode.OK && sawNothing) {
            Console.say("nothing was compared: the two sides have no benchmark in common");
            return ExitCode.BENCHMARK_FAILED;
        }
        return exitCode;
    }
}
