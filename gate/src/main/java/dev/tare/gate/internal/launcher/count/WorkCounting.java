package dev.tare.gate.internal.launcher.count;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.gate.internal.launcher.paired.Deadline;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts both sides at the same time, which does not disturb a count. The rows that matter most come first. */
public final class WorkCounting {
    /** Each round starts new JVMs, so a suite of up to this many rows is counted in one. */
    private static final int ONE_ROUND = 300;

    private final SideCounts base;
    private final SideCounts next;
    private final Duration limit;
    private final Deadline deadline;

    /**
     * Prepares the counting.
     *
     * @param limit the most time for one row on one side
     */
    public WorkCounting(PairedSide base, PairedSide next, Duration limit, Deadline deadline) {
        this.base = new SideCounts(base);
        this.next = new SideCounts(next);
        this.limit = limit;
        this.deadline = deadline;
    }

    /**
     * Counts as many of the rows as there is time for.
     *
     * @param likely tells the rows that are known to reach a change
     */
    public Map<BenchmarkId, CountedRow> count(List<MatchedBenchmark> rows, Predicate<BenchmarkId> likely) {
        Map<BenchmarkId, Integer> setting = settingNumbers(rows);
        List<MatchedBenchmark> ordered = rows.stream()
                .sorted(Comparator.comparing((MatchedBenchmark row) -> !likely.test(row.id()))
                        .thenComparing(row -> setting.getOrDefault(row.id(), 0)))
                .toList();
        if (rows.size() > ONE_ROUND) {
            round(ordered.stream().filter(row -> likely.test(row.id())).toList(), 0.5);
            round(
                    ordered.stream()
                            .filter(row -> setting.getOrDefault(row.id(), 0) == 0)
                            .toList(),
                    0.5);
        }
        Set<String> differing = methods(
                rows,
                counted -> counted.difference()
                        .filter(both -> !both.differing().isEmpty())
                        .isPresent());
        Set<String> slow = methods(rows, counted -> counted.isTooSlow() || counted.hasFailed());
        round(
                ordered.stream()
                        .sorted(Comparator.comparing((MatchedBenchmark row) ->
                                        !differing.contains(row.id().benchmark()))
                                .thenComparing(row -> slow.contains(row.id().benchmark())))
                        .toList(),
                1);
        return rows.stream().collect(Collectors.toMap(MatchedBenchmark::id, this::counted));
    }

    /** Numbers the rows of each method from 0. */
    private static Map<BenchmarkId, Integer> settingNumbers(List<MatchedBenchmark> rows) {
        Map<String, Integer> seen = new HashMap<>();
        Map<BenchmarkId, Integer> numbers = new HashMap<>();
        rows.forEach(row -> numbers.put(row.id(), seen.merge(row.id().benchmark(), 1, Integer::sum) - 1));
        return numbers;
    }

    private Set<String> methods(List<MatchedBenchmark> rows, Predicate<CountedRow> chosen) {
        return rows.stream()
                .filter(row -> chosen.test(counted(row)))
                .map(row -> row.id().benchmark())
                .collect(Collectors.toSet());
    }

    private CountedRow counted(MatchedBenchmark row) {
        return new CountedRow(base.of(row.base()), next.of(row.next()));
    }

    /** Takes the part of the time left that the round may use. */
    private void round(List<MatchedBenchmark> rows, double share) {
        Duration budget = deadline.part(share, Duration.ofDays(1));
        CompletableFuture<Void> before = CompletableFuture.runAsync(() -> base.count(
                rows.stream().flatMap(row -> Stream.ofNullable(row.base())).toList(), limit, budget));
        next.count(rows.stream().map(MatchedBenchmark::id).toList(), limit, budget);
        before.join();
    }
}
