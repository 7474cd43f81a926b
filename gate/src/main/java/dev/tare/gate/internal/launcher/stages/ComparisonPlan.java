package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.gate.internal.launcher.commits.CommitBuilds;
import dev.tare.gate.internal.launcher.count.CountedRow;
import dev.tare.gate.internal.launcher.count.WorkDifference;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import dev.tare.gate.internal.launcher.rules.ProjectRules;
import dev.tare.gate.internal.launcher.schedule.Prior;
import dev.tare.gate.internal.launcher.selection.Selection;
import dev.tare.gate.internal.launcher.selection.Selector;
import dev.tare.reporter.internal.compare.PercentileMetric;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The rows of a comparison, and which of them need timing.
 *
 * @param counts the counted work of the rows that have been counted
 * @param share the part of the suite's error rate that falls to this run
 * @param built the builds that the sides come from
 */
public record ComparisonPlan(
        PairedSide base,
        PairedSide next,
        List<MatchedBenchmark> matches,
        Selection selection,
        Map<BenchmarkId, CountedRow> counts,
        List<Shard> shards,
        double share,
        List<String> notes,
        CommitBuilds.Sides built) {

    /** Matches the benchmarks of two builds. Empty if the arguments only ask for a list or for help. */
    public static Optional<ComparisonPlan> of(
            CommitBuilds.Sides built, List<String> jmhArguments, Variants variants, GateSettings settings) {
        Suite next = Suite.choose(built.next(), jmhArguments).orElse(null);
        if (next == null) {
            return Optional.empty();
        }
        if (next.arguments().fixed().jmhFiles()) {
            throw new BadInputException(
                    "a comparison writes no files of JMH's, so -rf, -rff, -o and a profiler's out= do not apply;"
                            + " use --out");
        }
        if (next.arguments().uses("codspeed")) {
            throw new BadInputException(
                    "-prof codspeed does not go with a comparison: CodSpeed would take both sides for one");
        }
        // A commit may well have none of the benchmarks that a change brings, and then all of those are added.
        Optional<Suite> base = Suite.chooseIfAny(built.base(), jmhArguments);
        List<String> notes = new ArrayList<>(built.notes());
        notes.addAll(variants.notes());
        ProjectRules rules = settings.project();
        List<MatchedBenchmark> matches = variants.matches(
                rules.withParams(base.map(Suite::cases).orElse(List.of())), rules.withParams(next.cases()));
        // The command line wins over the file if it chooses nothing but benchmarks that the file skips.
        if (!matches.stream().map(MatchedBenchmark::id).allMatch(rules::skips)
                || next.cases().stream().map(BenchmarkId::benchmark).distinct().count()
                        == Suite.params(built.next()).size()) {
            matches = without(matches, rules::skips, "is skipped by " + ProjectRules.FILE, notes);
        }
        if (settings.metric() != null && PercentileMetric.isNamed(settings.metric())) {
            matches =
                    without(matches, id -> id.mode() != Mode.SAMPLE_TIME, "has no percentiles; give -bm sample", notes);
        }
        notes.addAll(rules.notes(matches.stream().map(MatchedBenchmark::id).toList()));
        return Optional.of(new ComparisonPlan(
                new PairedSide("base", built.base(), base.orElse(next), variants.baseJvm()),
                new PairedSide("new", built.next(), next, variants.newJvm()),
                matches,
                Selection.NONE,
                Map.of(),
                List.of(),
                1,
                notes,
                built));
    }

    /** Leaves some rows out, and adds a note of that. Takes the reason as the end of a sentence about one of them. */
    private static List<MatchedBenchmark> without(
            List<MatchedBenchmark> matches, Predicate<BenchmarkId> leftOut, String reason, List<String> notes) {
        List<MatchedBenchmark> kept =
                matches.stream().filter(match -> !leftOut.test(match.id())).toList();
        if (kept.isEmpty() && !matches.isEmpty()) {
            throw new BadInputException("each of the chosen benchmarks " + reason);
        }
        if (kept.size() < matches.size()) {
            notes.add("Left out: " + Words.count((long) matches.size() - kept.size(), "benchmark") + ". Each " + reason
                    + ".");
        }
        return kept;
    }

    ComparisonPlan with(Selection chosen, Map<BenchmarkId, CountedRow> counted) {
        return new ComparisonPlan(base, next, matches, chosen, counted, shards, share, notes, built);
    }

    /**
     * One shard's part. The rows that are known to reach a change are dealt out by themselves, so that each shard gets
     * as many.
     */
    ComparisonPlan part(Shard shard, Predicate<BenchmarkId> reachesChange) {
        List<BenchmarkId> all = matches.stream().map(MatchedBenchmark::id).toList();
        List<BenchmarkId> rest = all.stream().filter(reachesChange.negate()).toList();
        Set<BenchmarkId> own =
                new HashSet<>(shard.pick(all.stream().filter(reachesChange).toList()));
        own.addAll(shard.pick(rest));
        return new ComparisonPlan(
                base,
                next,
                matches.stream().filter(match -> own.contains(match.id())).toList(),
                selection,
                counts,
                List.of(shard.of(Stream.concat(all.stream(), rest.stream()).toList(), identity())),
                1.0 / shard.count(),
                notes,
                built);
    }

    /**
     * Tells this comparison from any other, also on another machine. Jars hold the time of their build, so only the
     * classes count.
     */
    private String identity() {
        CRC32 classes = new CRC32();
        for (BenchmarkModule module : built.commits().isEmpty()
                ? Stream.concat(built.base().stream(), built.next().stream()).toList()
                : List.<BenchmarkModule>of()) {
            module.outputs()
                    .forEach(output -> ClassPath.forEachFile(
                            output, name -> name.endsWith(".class"), (name, content) -> classes.update(content)));
        }
        return List.of(
                        built.commits(),
                        classes.getValue(),
                        base.jvm().flags(),
                        next.jvm().flags())
                .toString();
    }

    public ComparisonPlan only(BenchmarkId id) {
        return new ComparisonPlan(
                base,
                next,
                matches.stream().filter(match -> match.id().equals(id)).toList(),
                selection,
                counts,
                shards,
                share,
                notes,
                built);
    }

    public List<MatchedBenchmark> common() {
        return matches.stream().filter(MatchedBenchmark::isCommon).toList();
    }

    public List<MatchedBenchmark> timed() {
        return common().stream().filter(match -> !selection.skips(match.id())).toList();
    }

    CountedRow counted(BenchmarkId id) {
        return counts.getOrDefault(id, CountedRow.NONE);
    }

    /** What the selection and the counts say of a row before it is timed. */
    Prior prior(MatchedBenchmark match) {
        return Priors.of(
                hasSameWork(match)
                        ? Prior.Reason.SAME_WORK
                        : selection.doubts().containsKey(match.id())
                                ? Prior.Reason.DOUBTFUL
                                : Prior.Reason.CHANGED_CODE,
                counted(match.id()));
    }

    /** Whether both sides ran the same bytecode in the counted calls, on the same JVM and with the same flags. */
    boolean hasSameWork(MatchedBenchmark match) {
        return counted(match.id())
                        .difference()
                        .filter(WorkDifference::isSameWork)
                        .isPresent()
                && base.jvm().equals(next.jvm())
                && selection.reaches().getOrDefault(match.id(), List.of()).stream()
                        .noneMatch(Selector.SETTINGS::contains);
    }
}
