package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.count.CountedRow;
import dev.tare.gate.internal.launcher.count.WorkCounting;
import dev.tare.gate.internal.launcher.paired.Deadline;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.selection.Selection;
import dev.tare.gate.internal.launcher.selection.Selector;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of a plan's rows, and narrows the plan to those that a change can affect.
 *
 * @param select whether to leave out the rows that can run no changed code
 * @param shard the part of the suite to keep; null for all of it
 */
public record CountingStage(boolean select, @Nullable Shard shard, GateSettings settings, StatusLog log) {
    /** Where timing follows, counting gets this part of the budget, and one row a third of that. */
    private static final double PART_OF_BUDGET = 1 / 3.0;

    private static final Duration MOST_BEFORE_TIMING = Duration.ofMinutes(10);
    private static final Duration MOST_FOR_A_ROW = Duration.ofSeconds(10);
    private static final Duration LEAST_FOR_A_ROW = Duration.ofSeconds(3);

    public ComparisonPlan apply(ComparisonPlan whole, Deadline deadline) {
        if (!select) {
            ComparisonPlan plan = shard == null ? whole : whole.part(shard, id -> true);
            return plan.with(Selection.NONE, count(plan, id -> true, id -> true, deadline));
        }
        try (Selector selector = new Selector(whole.common(), whole.base(), whole.next())) {
            ComparisonPlan plan = shard == null ? whole : whole.part(shard, selector::reachesChange);
            // A benchmark that the change brings or edits has the same code on both sides, and may never have run.
            Predicate<BenchmarkId> untried = id -> Stream.of(id.benchmark().split("\\.", -1))
                    .anyMatch(plan.built().sharedClasses()::contains);
            Map<BenchmarkId, CountedRow> counts =
                    count(plan, untried.or(selector::isWorthCounting), untried.or(selector::reachesChange), deadline);
            return plan.with(selector.select(counts), counts);
        }
    }

    private Map<BenchmarkId, CountedRow> count(
            ComparisonPlan plan, Predicate<BenchmarkId> wanted, Predicate<BenchmarkId> likely, Deadline deadline) {
        List<MatchedBenchmark> rows = plan.matches().stream()
                .filter(match -> match.next() != null && wanted.test(match.id()))
                .toList();
        if (rows.isEmpty()) {
            return Map.of();
        }
        Deadline own =
                settings.countsOnly() ? deadline : Deadline.after(deadline.part(PART_OF_BUDGET, MOST_BEFORE_TIMING));
        Duration limit =
                own.part(rows.size() > 1 ? 1 / 3.0 : 1, settings.countsOnly() ? settings.maxTime() : MOST_FOR_A_ROW);
        log.status("Counting the work of " + Words.count(rows.size(), "benchmark"));
        try {
            return new WorkCounting(plan.base(), plan.next(), Collections.max(List.of(limit, LEAST_FOR_A_ROW)), own)
                    .count(rows, likely);
        } finally {
            log.status("");
        }
    }
}
