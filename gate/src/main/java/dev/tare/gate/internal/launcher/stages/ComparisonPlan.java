package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.gate.internal.launcher.commits.CommitBuilds;
import dev.tare.gate.internal.launcher.paired.Deadline;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import dev.tare.gate.internal.launcher.schedule.PairingRules;
import dev.tare.gate.internal.launcher.selection.Selection;
import dev.tare.gate.internal.launcher.selection.Selector;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rows of a comparison, and which of them need timing.
 *
 * @param share the part of the suite's rows to time that falls to this run
 */
public record ComparisonPlan(
        PairedSide base,
        PairedSide next,
        List<MatchedBenchmark> matches,
        Selection selection,
        List<Shard> shards,
        double share,
        List<String> notes) {
    private static final Duration MOST_TO_SELECT = Duration.ofMinutes(10);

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
                List.of(),
                1,
                Stream.concat(built.notes().stream(), variants.notes().stream()).toList()));
    }

    /** The same with only the rows to time that a change can reach. Probing takes at most a third of the time left. */
    public ComparisonPlan selected(Deadline deadline) {
        Selection chosen = Selector.select(common(), base, next, deadline.part(1 / 3.0, MOST_TO_SELECT));
        return new ComparisonPlan(
                base,
                next,
                matches,
                chosen,
                shards,
                share,
                Stream.concat(notes.stream(), chosen.notes().stream()).toList());
    }

    /**
     * One shard's part. The rows to time are dealt out by themselves, and only shards that agree on them make one
     * suite.
     */
    public ComparisonPlan part(Shard shard) {
        List<BenchmarkId> all = matches.stream().map(MatchedBenchmark::id).toList();
        Set<BenchmarkId> timed = timed().stream().map(MatchedBenchmark::id).collect(Collectors.toSet());
        List<BenchmarkId> rest = all.stream().filter(id -> !timed.contains(id)).toList();
        Set<BenchmarkId> own = new HashSet<>(shard.pick(timed));
        double part = (double) own.size() / Math.max(1, timed.size());
        own.addAll(shard.pick(rest));
        return new ComparisonPlan(
                base,
                next,
                matches.stream().filter(match -> own.contains(match.id())).toList(),
                selection,
                List.of(shard.of(Stream.concat(all.stream(), rest.stream()).toList())),
                part,
                notes);
    }

    public List<MatchedBenchmark> common() {
        return matches.stream().filter(MatchedBenchmark::isCommon).toList();
    }

    public List<MatchedBenchmark> timed() {
        return common().stream().filter(match -> !selection.skips(match.id())).toList();
    }

    /** Every row, given those that were to be timed. */
    Comparison comparison(List<Change> timed, PairingRules rules, List<String> moreNotes) {
        Map<BenchmarkId, Change> rows = timed.stream()
                .collect(Collectors.toMap(
                        Change::id, row -> row.reaching(selection.reaches().getOrDefault(row.id(), List.of()))));
        return new Comparison(
                matches.stream()
                        .map(match -> match.isCommon()
                                ? rows.getOrDefault(match.id(), Change.sameCode(match.id()))
                                : Change.oneSided(match.id(), "", Double.NaN, match.base() == null))
                        .toList(),
                rules.threshold(),
                rules.confidence(),
                Stream.concat(notes.stream(), moreNotes.stream()).toList(),
                shards,
                rules.metric(),
                selection.unreached());
    }

    public ComparisonPlan only(BenchmarkId id) {
        return new ComparisonPlan(
                base,
                next,
                matches.stream().filter(match -> match.id().equals(id)).toList(),
                selection,
                shards,
                share,
                notes);
    }
}
