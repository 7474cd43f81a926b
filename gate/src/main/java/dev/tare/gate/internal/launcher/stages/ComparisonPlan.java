package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.gate.internal.launcher.commits.CommitBuilds;
import dev.tare.gate.internal.launcher.count.CountedRow;
import dev.tare.gate.internal.launcher.count.WorkDifference;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import dev.tare.gate.internal.launcher.selection.Selection;
import dev.tare.gate.internal.launcher.selection.Selector;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The rows of a comparison, and which of them need timing.
 *
 * @param counts the counted work of the rows that have been counted
 * @param share the part of the suite's error rate that falls to this run
 * @param sharedClasses see {@link CommitBuilds.Sides}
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
        Set<String> sharedClasses) {

    /** Matches the benchmarks of two builds. Empty if the arguments only ask for a list or for help. */
    public static Optional<ComparisonPlan> of(CommitBuilds.Sides built, List<String> jmhArguments, Variants variants) {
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
        return Optional.of(new ComparisonPlan(
                new PairedSide("base", built.base(), base.orElse(next), variants.baseJvm()),
                new PairedSide("new", built.next(), next, variants.newJvm()),
                variants.matches(base.map(Suite::cases).orElse(List.of()), next.cases()),
                Selection.NONE,
                Map.of(),
                List.of(),
                1,
                Stream.concat(built.notes().stream(), variants.notes().stream()).toList(),
                built.sharedClasses()));
    }

    ComparisonPlan with(Selection chosen, Map<BenchmarkId, CountedRow> counted) {
        return new ComparisonPlan(base, next, matches, chosen, counted, shards, share, notes, sharedClasses);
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
                List.of(shard.of(Stream.concat(all.stream(), rest.stream()).toList())),
                1.0 / shard.count(),
                notes,
                sharedClasses);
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
                sharedClasses);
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
