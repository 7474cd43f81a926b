package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.stats.Confidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * How a run differs from a base run.
 *
 * @param threshold the smallest change that matters, as a fraction
 * @param warnings what differs besides the code
 * @param shards the parts of a split suite that it covers; none if the suite was not split
 * @param metric what was compared in place of the scores, if anything
 * @param unreached the changed methods that no benchmark can run
 * @param policy what fails it, if it is a run of the gate
 */
public record Comparison(
        List<Change> changes,
        double threshold,
        Confidence confidence,
        List<String> warnings,
        List<Shard> shards,
        @Nullable String metric,
        List<String> unreached,
        @Nullable Policy policy) {
    public static final double USUAL_THRESHOLD = 0.05;

    public Comparison {
        changes = List.copyOf(changes);
        warnings = List.copyOf(warnings);
        shards = List.copyOf(shards);
        unreached = List.copyOf(unreached);
    }

    /** A comparison in which no change was traced to the benchmarks that reach it. */
    public Comparison(
            List<Change> changes,
            double threshold,
            Confidence confidence,
            List<String> warnings,
            List<Shard> shards,
            @Nullable String metric) {
        this(changes, threshold, confidence, warnings, shards, metric, List.of(), null);
    }

    /**
     * Compares results with distinct identities. A row has changed if its ratio is beyond the threshold and its
     * difference is significant after Holm's correction, which keeps the chance of any false alarm in the whole suite
     * to that of one test.
     */
    public static Comparison of(List<Result> base, List<Result> next, double threshold, Confidence confidence) {
        Map<BenchmarkId, Result> unmatched = new LinkedHashMap<>();
        base.forEach(result -> unmatched.put(result.id(), result));
        Map<BenchmarkId, Difference> differences = new HashMap<>();
        SetupDifferences setup = new SetupDifferences();
        for (Result result : next) {
            Result before = unmatched.get(result.id());
            if (before != null) {
                differences.put(result.id(), Difference.of(before, result));
                setup.note(before.measurement(), result.measurement());
            }
        }
        Set<BenchmarkId> significant = holm(differences, 1 - confidence.level());

        VerdictRule rule = new VerdictRule(threshold);
        List<Change> changes = new ArrayList<>();
        for (Result result : next) {
            Result before = unmatched.remove(result.id());
            Difference difference = differences.get(result.id());
            if (before == null || difference == null) {
                changes.add(Change.oneSided(
                        result.id(), result.unit(), result.score().best().score(), true));
                continue;
            }
            changes.add(difference.change(before, result, rule, confidence, significant.contains(result.id())));
        }
        unmatched
                .values()
                .forEach(result -> changes.add(Change.oneSided(
                        result.id(), result.unit(), result.score().best().score(), false)));
        return new Comparison(changes, threshold, confidence, setup.warnings(), List.of(), null);
    }

    /** One comparison of several that have the same threshold and confidence. */
    public static Comparison merge(List<Comparison> parts, List<String> moreWarnings) {
        return new Comparison(
                parts.stream()
                        .flatMap(part -> part.changes.stream())
                        .sorted(Comparator.comparing(change -> change.id().benchmark()))
                        .toList(),
                parts.get(0).threshold,
                parts.get(0).confidence,
                Stream.concat(parts.stream().flatMap(part -> part.warnings.stream()), moreWarnings.stream())
                        .distinct()
                        .toList(),
                parts.stream().flatMap(part -> part.shards.stream()).toList(),
                parts.get(0).metric,
                parts.get(0).unreached.stream()
                        .filter(method -> parts.stream().allMatch(part -> part.unreached.contains(method)))
                        .toList(),
                parts.get(0).policy);
    }

    public long count(Verdict verdict) {
        return changes.stream().filter(change -> change.verdict() == verdict).count();
    }

    /** The ratios that say something. */
    public double[] ratios() {
        return changes.stream()
                .filter(change -> change.ratio().hasInterval() && !change.lacksPairs())
                .mapToDouble(change -> change.ratio().score())
                .toArray();
    }

    /** Of {@link #ratios}; NaN if there are none. */
    public double geometricMean() {
        return StatUtils.geometricMean(ratios());
    }

    /** The same without the benchmarks that only one side has. */
    public Comparison matched() {
        return new Comparison(
                changes.stream()
                        .filter(change -> change.verdict() != Verdict.ADDED && change.verdict() != Verdict.REMOVED)
                        .toList(),
                threshold,
                confidence,
                warnings,
                shards,
                metric,
                unreached,
                policy);
    }

    /**
     * The next base: each benchmark keeps its old result unless it has improved. A run that is a little slower
     * therefore never becomes the base, and small steps add up until they show.
     */
    public List<Result> ratchet(List<Result> base, List<Result> next) {
        Set<BenchmarkId> better = changes.stream()
                .filter(change -> change.verdict() == Verdict.IMPROVED || change.verdict() == Verdict.ADDED)
                .map(Change::id)
                .collect(Collectors.toSet());
        Map<BenchmarkId, Result> kept = new LinkedHashMap<>();
        base.forEach(result -> kept.put(result.id(), result));
        next.stream().filter(result -> better.contains(result.id())).forEach(result -> kept.put(result.id(), result));
        return List.copyOf(kept.values());
    }

    /** The rows that Holm's procedure calls significant: each one that is found gives its share to the others. */
    private static Set<BenchmarkId> holm(Map<BenchmarkId, Difference> rows, double errorRate) {
        Map<BenchmarkId, Difference> open = new HashMap<>(rows);
        open.values().removeIf(row -> !row.differs(errorRate));
        Set<BenchmarkId> found = new HashSet<>();
        for (int before = -1; before < found.size(); open.keySet().removeAll(found)) {
            before = found.size();
            double share = errorRate / (rows.size() - before);
            open.forEach((id, row) -> {
                if (row.differs(share)) {
                    found.add(id);
                }
            });
        }
        return found;
    }
}
