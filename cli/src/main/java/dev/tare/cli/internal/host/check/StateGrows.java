package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Each call leaves more behind. The state of a single shot is meant to evolve within its batch. */
final class StateGrows {
    private static final int FEWEST_CALLS_FOR_GROWTH = 64;

    private StateGrows() {}

    static Optional<Finding> in(CheckedCalls calls) {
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
