package dev.tare.gate.internal.launcher.bisect;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.Git;
import dev.tare.gate.internal.launcher.commits.CommitBuilds;
import dev.tare.gate.internal.launcher.commits.Revision;
import dev.tare.gate.internal.launcher.paired.Deadline;
import dev.tare.gate.internal.launcher.stages.ComparisonPlan;
import dev.tare.gate.internal.launcher.stages.CountingStage;
import dev.tare.gate.internal.launcher.stages.Gate;
import dev.tare.gate.internal.launcher.stages.GateSettings;
import dev.tare.gate.internal.launcher.stages.Variants;
import dev.tare.gate.internal.launcher.tools.BuildFailure;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.timeseries.LastingStep;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The commits of the user's repository, each built with the newest end's benchmarks and compared as {@code ab} would.
 */
public final class GitCommits implements Bisection.Commits {
    private final Git git = new Git(Path.of(""));
    private final CommitBuilds builds;
    private final Revision newest;
    private final List<String> jmhArguments;
    private final GateSettings settings;
    private final Deadline deadline;
    private final StatusLog log;
    private final Origin origin;
    private final Map<List<String>, ComparisonPlan> selected = new HashMap<>();

    /** The row that changed most between the ends, which alone is followed from then on. */
    private @Nullable BenchmarkId followed;

    public GitCommits(
            CommitBuilds builds,
            Revision newest,
            List<String> jmhArguments,
            GateSettings settings,
            Deadline deadline,
            StatusLog log,
            Origin origin) {
        this.builds = builds;
        this.newest = newest;
        this.jmhArguments = jmhArguments;
        this.settings = settings;
        this.deadline = deadline;
        this.log = log;
        this.origin = origin;
    }

    @Override
    public List<String> line(String old, String next) {
        return ids("rev-list", "--reverse", "--first-parent", old + ".." + next);
    }

    @Override
    public List<String> between(String old, String next) {
        return ids("rev-list", "--reverse", "--topo-order", old + ".." + next);
    }

    @Override
    public List<String> parents(String commit) {
        return ids("rev-parse", commit + "^@");
    }

    @Override
    public Optional<String> mergeBase(String one, String other) {
        return git.ask("merge-base", one, other);
    }

    @Override
    public boolean hasTime() {
        return deadline.leftNs() > 0;
    }

    /** A commit's short id and the first line of its message. */
    public String describe(String commit) {
        return git.ask("log", "-1", "--abbrev=10", "--format=%h %s", commit, "--")
                .orElse(commit);
    }

    @Override
    public boolean builds(String commit) {
        try {
            return deadline.enforced(() -> plan(commit, newest.commit()))
                    .filter(plan -> !plan.common().isEmpty())
                    .isPresent();
        } catch (BuildFailure | BadInputException e) {
            log.say(
                    hasTime()
                            ? "stepping round " + LastingStep.brief(commit) + ": " + e.getMessage()
                            : "the budget has ended");
            return false;
        }
    }

    @Override
    public boolean sameCode(String base, String next) {
        return selected(base, next).timed().isEmpty();
    }

    @Override
    public Change compare(String base, String next, double threshold, int parts) {
        ComparisonPlan plan = selected(base, next);
        log.say("comparing " + LastingStep.brief(base) + " with " + LastingStep.brief(next) + ", "
                + Words.count(between(base, next).size(), "commit") + " on; "
                + Numbers.roughTime(Math.max(0, deadline.leftNs())) + " left");
        Gate gate = new Gate(
                plan,
                settings.withThreshold(threshold),
                Deadline.after(deadline.part(1.0 / parts, Duration.ofDays(1))),
                log);
        gate.time(origin);
        Change row = gate.stop().changes().stream()
                .filter(each -> each.verdict() != Verdict.ADDED && each.verdict() != Verdict.REMOVED)
                .max(Comparator.comparing((Change each) -> List.of(
                                        Verdict.UNCHANGED, Verdict.INCONCLUSIVE, Verdict.IMPROVED, Verdict.REGRESSED)
                                .indexOf(each.verdict()))
                        .thenComparing(each -> each.has(Caveats.SAME_CODE)
                                ? -1
                                : Math.abs(Math.log(each.ratio().score()))))
                .orElseThrow();
        followed = row.id();
        return row;
    }

    private ComparisonPlan selected(String base, String next) {
        ComparisonPlan plan = selected.computeIfAbsent(
                List.of(base, next),
                key -> new CountingStage(true, null, settings, log)
                        .apply(
                                plan(base, next)
                                        .filter(found -> !found.common().isEmpty())
                                        .orElseThrow(() ->
                                                new BadInputException("the two ends have no such benchmark in common")),
                                deadline));
        return followed == null ? plan : plan.only(followed);
    }

    private Optional<ComparisonPlan> plan(String base, String next) {
        BenchmarkId row = followed;
        List<BenchmarkModule> after = modules(next);
        return after.isEmpty()
                ? Optional.empty()
                : ComparisonPlan.of(
                                new CommitBuilds.Sides(modules(base), after, List.of()),
                                jmhArguments,
                                Variants.NONE,
                                settings)
                        .map(plan -> row == null ? plan : plan.only(row));
    }

    private List<BenchmarkModule> modules(String commit) {
        CommitBuilds.Sides sides = builds.sides(Revision.named(new Git(newest.top()), commit), newest);
        return commit.equals(newest.commit()) ? sides.next() : sides.base();
    }

    private List<String> ids(String... arguments) {
        return git.ask(arguments).orElse("").lines().toList();
    }
}
