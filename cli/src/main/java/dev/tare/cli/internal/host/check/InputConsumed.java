package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;

/** The first call, or the first pass over the inputs, leaves less work for all later ones. */
final class InputConsumed {
    private static final double FAR_LESS = 3;
    private static final long LEAST_DROP = 40;

    /** A first call that does this much more, and builds nothing, is more than a small lazy initialisation. */
    private static final long LARGE_DROP = 10_000;

    private InputConsumed() {}

    static Optional<Finding> in(CheckedCalls calls) {
        return calls.report().delegates() || !hasInput(calls.code())
                ? Optional.empty()
                : byOneCall(calls.code(), calls.report().counts())
                        .or(() -> byOnePass(calls.code(), calls.report().counts()));
    }

    /** The costly first call of a method that reads no field is a lazy initialisation in what it calls. */
    private static boolean hasInput(CheckedCode checked) {
        return ParamInfluence.fieldsRead(checked).map(read -> !read.isEmpty()).orElse(true);
    }

    /** A first call that leaves the states with more objects has built something, as a lazy initialisation does. */
    private static Optional<Finding> byOneCall(CheckedCode checked, CallCounts counts) {
        long first = counts.first().get(0);
        LongPredicate farMore = work -> work >= FAR_LESS * counts.later() && work - counts.later() >= LEAST_DROP;
        long built = counts.initialObjects().get(1) - counts.initialObjects().get(0);
        boolean usedUp = built < 0
                || (built == 0 && (counts.loopShrank() || first - counts.later() >= LARGE_DROP))
                || (built <= 0
                        && counts.first().size() > 1
                        && farMore.test(counts.first().get(1)));
        if (counts.calls() < 2 || !farMore.test(first) || !usedUp) {
            return Optional.empty();
        }
        return Optional.of(checked.finding(
                "input-consumed",
                "Call 1 ran %s blocks, and later calls at most %s: the first used up or changed its input."
                        .formatted(Numbers.grouped(first), Numbers.grouped(counts.later())),
                "Give each call a fresh input: rewind or copy it in the method, or draw it from"
                        + " timer.inputs(supplier).",
                Map.of("firstBlocks", (double) first, "laterBlocks", (double) counts.later())));
    }

    /** Calls 2 to 16 must all have been costly. Either they filled the state, or no late call comes near them. */
    private static Optional<Finding> byOnePass(CheckedCode checked, CallCounts counts) {
        List<CallCounts.Checkpoint> all = counts.checkpoints();
        if (all.size() < 4 || checked.subject().singleShot()) {
            return Optional.empty();
        }
        CallCounts.Checkpoint late = counts.last();
        double early = Math.min(all.get(1).work(), all.get(2).work());
        boolean filled = late.retainedBytes() > all.get(0).retainedBytes()
                || late.filled() > all.get(0).filled();
        if (early - late.work() < LEAST_DROP
                || early < (filled ? 2 * late.work() : FAR_LESS * (double) counts.later())) {
            return Optional.empty();
        }
        return Optional.of(checked.finding(
                "input-consumed",
                ("The first calls ran %s blocks each, and those near call %s ran %s: one pass over the inputs did"
                                + " the work, and later passes find it done.")
                        .formatted(
                                Numbers.grouped(Math.round(early)),
                                Numbers.grouped(late.calls()),
                                Numbers.grouped(Math.round(late.work()))),
                "To time misses, undo each call's change or never repeat an input. To time hits, make the first"
                        + " pass in the set-up.",
                Map.of("firstBlocks", early, "laterBlocks", late.work())));
    }
}
