package dev.tare.gate.internal.launcher.paired;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.reporter.internal.compare.Baseline;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One benchmark as each side has it.
 *
 * @param base null if it was added
 * @param next null if it was removed
 */
public record MatchedBenchmark(
        @Nullable BenchmarkId base, @Nullable BenchmarkId next) {
    /** The identity of its row. */
    public BenchmarkId id() {
        return requireNonNull(next == null ? base : next);
    }

    /** Matches benchmarks of equal identity. */
    public static List<MatchedBenchmark> byIdentity(List<BenchmarkId> base, List<BenchmarkId> next) {
        Set<BenchmarkId> before = Set.copyOf(base);
        return withRemoved(
                base,
                next.stream()
                        .map(id -> new MatchedBenchmark(before.contains(id) ? id : null, id))
                        .toList());
    }

    /** Matches the cases of two methods: in the same mode, at the same threads and the base's values of its params. */
    public static List<MatchedBenchmark> bySettings(List<BenchmarkId> base, List<BenchmarkId> next) {
        return withRemoved(
                base,
                next.stream()
                        .map(id -> new MatchedBenchmark(
                                base.stream()
                                        .filter(other -> Baseline.serves(other, id))
                                        .findFirst()
                                        .orElse(null),
                                id))
                        .toList());
    }

    public boolean isCommon() {
        return base != null && next != null;
    }

    private static List<MatchedBenchmark> withRemoved(List<BenchmarkId> base, List<MatchedBenchmark> matches) {
        Set<BenchmarkId> used =
                matches.stream().flatMap(match -> Stream.ofNullable(match.base)).collect(Collectors.toSet());
        return Stream.concat(
                        matches.stream(),
                        base.stream().filter(id -> !used.contains(id)).map(id -> new MatchedBenchmark(id, null)))
                .toList();
    }
}
