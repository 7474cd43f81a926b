package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import dev.tare.jmh.internal.exchange.task.DataReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Each call, or each iteration, leaves more behind. The state of a single shot is meant to evolve within its batch. */
final class StateGrows {
    private static final int FEWEST_CALLS_FOR_GROWTH = 64;

    private static final long LEAST_BYTES = 20_000;

    private StateGrows() {}

    static Optional<Finding> in(CheckedCalls calls) {
        // Work that is not waited for piles up in a queue, and WorkDeferred names that cause.
        return calls.report().data().stopsWaiting()
                ? Optional.empty()
                : byCalls(calls).or(() -> byIterations(calls));
    }

    /**
     * Sets each iteration against the same calls in one long iteration, so that inputs which come in a cycle do not
     * look like growth.
     */
    private static Optional<Finding> byIterations(CheckedCalls calls) {
        List<DataReport.Iteration> all = calls.report().data().iterations();
        List<Long> inOne = calls.report().counts().first();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        DataReport.Iteration first = all.get(0);
        DataReport.Iteration last = all.get(all.size() - 1);
        boolean work = risesSteadily(
                IntStream.range(0, all.size())
                        .mapToLong(i -> all.get(i).blocks()
                                - inOne.stream()
                                        .skip((long) i * first.calls())
                                        .limit(first.calls())
                                        .mapToLong(blocks -> blocks)
                                        .sum())
                        .toArray(),
                first.blocks());
        boolean memory = first.retainedBytes() > 0
                && calls.report().counts().last().retainedBytes()
                        <= calls.report().counts().checkpoints().get(0).retainedBytes()
                && risesSteadily(
                        all.stream()
                                .mapToLong(DataReport.Iteration::retainedBytes)
                                .toArray(),
                        Math.max(LEAST_BYTES, first.retainedBytes()));
        if (!work && !memory) {
            return Optional.empty();
        }
        return Optional.of(calls.code()
                .finding(
                        "state-grows",
                        (work
                                        ? "A call ran %s blocks in iteration 1, and %s in iteration %d."
                                        : "The states held %s bytes in iteration 1, and %s in iteration %d.")
                                .formatted(
                                        Numbers.grouped(work ? first.blocks() / first.calls() : first.retainedBytes()),
                                        Numbers.grouped(work ? last.blocks() / last.calls() : last.retainedBytes()),
                                        all.size()),
                        "The score depends on the number of iterations. Make their set-up start afresh,"
                                + " or run it once with Level.Trial.",
                        Map.of(
                                "iterations",
                                (double) all.size(),
                                "earlyBlocks",
                                (double) first.blocks() / first.calls(),
                                "lateBlocks",
                                (double) last.blocks() / last.calls(),
                                "earlyBytes",
                                (double) first.retainedBytes(),
                                "lateBytes",
                                (double) last.retainedBytes())));
    }

    /** Whether each value lies above the one before by a twentieth of some size. */
    private static boolean risesSteadily(long[] values, long size) {
        return IntStream.range(1, values.length).allMatch(i -> values[i] - values[i - 1] > size / 20.0);
    }

    private static Optional<Finding> byCalls(CheckedCalls calls) {
        CheckedCode checked = calls.code();
        CallCounts counts = calls.report().counts();
        List<CallCounts.Checkpoint> all = counts.checkpoints();
        int last = all.size() - 1;
        if (checked.subject().singleShot() || last < 2 || all.get(last).calls() < FEWEST_CALLS_FOR_GROWTH) {
            return Optional.empty();
        }
        CallCounts.Checkpoint early = all.get(last - 2);
        CallCounts.Checkpoint middle = all.get(last - 1);
        CallCounts.Checkpoint late = all.get(last);
        // Beside other threads, counted work may be a spin-wait.
        // Work that grows in step with the calls rises by more in each interval than in the one before.
        boolean work = !calls.report().delegates()
                && late.worksMoreThan(middle)
                && middle.work() > early.work()
                && late.work() - middle.work() > 1.5 * (middle.work() - early.work());
        boolean memory = late.retainsMoreThan(middle) && middle.retainsMoreThan(early);
        if (!work && !memory) {
            return Optional.empty();
        }
        return Optional.of(checked.finding(
                "state-grows",
                (work
                                ? "A call ran %s blocks by call %s, and %s by call %s, with no bound in sight."
                                : "The states held %s bytes after call %s, and %s after call %s, with no bound"
                                        + " in sight.")
                        .formatted(
                                Numbers.grouped(work ? Math.round(early.work()) : early.retainedBytes()),
                                Numbers.grouped(early.calls()),
                                Numbers.grouped(work ? Math.round(late.work()) : late.retainedBytes()),
                                Numbers.grouped(late.calls())),
                "The score depends on how long the run is. Undo each call's change, bound the state, or use single"
                        + " shots with a fixed batch size.",
                Map.of(
                        "calls",
                        (double) late.calls(),
                        "earlyBlocks",
                        early.work(),
                        "lateBlocks",
                        late.work(),
                        "earlyBytes",
                        (double) early.retainedBytes(),
                        "lateBytes",
                        (double) late.retainedBytes())));
    }
}
