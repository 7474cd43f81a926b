package dev.tare.gate.internal.launcher.count;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.WorkCount;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The counts of one side so far. Rows that differ only in a timed mode make the same calls, and share a count. */
final class SideCounts {
    private final PairedSide side;
    private final CountCache cache;
    private final Map<BenchmarkId, ProbeAnswer> answers = new HashMap<>();

    SideCounts(PairedSide side) {
        this.side = side;
        this.cache = new CountCache(side);
    }

    ProbeAnswer of(@Nullable BenchmarkId id) {
        return id == null ? CountedRow.NOT_BEGUN : answers.getOrDefault(calls(id), CountedRow.NOT_BEGUN);
    }

    /** Counts, in this order, those that have not been begun before. */
    void count(List<BenchmarkId> ids, Duration limit, Duration budget) {
        List<BenchmarkId> open = new ArrayList<>();
        for (BenchmarkId id : ids.stream().map(SideCounts::calls).distinct().toList()) {
            if (of(id).equals(CountedRow.NOT_BEGUN)) {
                cache.find(id)
                        .ifPresentOrElse(count -> answers.put(id, new ProbeAnswer(count, "")), () -> open.add(id));
            }
        }
        Map<BenchmarkId, ProbeAnswer> fresh = side.ask(ProbeAnswer.Question.WORK, open, List.of(), limit, budget);
        answers.putAll(fresh);
        fresh.forEach((id, answer) -> answer.as(WorkCount.class).ifPresent(count -> cache.keep(id, count)));
    }

    private static BenchmarkId calls(BenchmarkId id) {
        return id.mode() == Mode.SINGLE_SHOT
                ? id
                : new BenchmarkId(id.benchmark(), Mode.AVERAGE_TIME, id.params(), id.threads());
    }
}
