package dev.tare.jmh.internal.host.check;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/** The rules that go by the work which a probe counted. */
final class CallRules {
    private static final double FAR_LESS = 3;
    private static final long LEAST_DROP = 40;

    /** A first call that does this much more, and builds nothing, is more than a small lazy initialisation. */
    private static final long LARGE_DROP = 10_000;

    private static final int FEWEST_CALLS_FOR_GROWTH = 64;
    private static final double LEAST_FIXTURE_BYTES = 64;

    private CallRules() {}

    static Stream<Finding> in(CheckedCode checked, CallCounts counts, boolean singleShot) {
        // The state of a single shot is meant to evolve within its batch.
        return Stream.of(
                        inputConsumed(checked, counts),
                        singleShot ? Optional.<Finding>empty() : stateGrows(checked, counts),
                        OperationsMiscounted.in(checked, counts),
                        throwsEachCall(checked, counts),
                        fixtureAllocates(checked, counts))
                .flatMap(Optional::stream);
    }

    /** A first call that leaves the states with more objects has built something, as a lazy initialisation does. */
    private static Optional<Finding> inputConsumed(CheckedCode checked, CallCounts counts) {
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
                "Give each call a fresh input: rewind or copy it in the method,"
                        + " or draw it from timer.inputs(supplier).",
                Map.of("firstBlocks", (double) first, "laterBlocks", (double) counts.later())));
    }

    private static Optional<Finding> stateGrows(CheckedCode checked, CallCounts counts) {
        List<CallCounts.Checkpoint> all = counts.checkpoints();
        int last = all.size() - 1;
        if (last < 2 || all.get(last).calls() < FEWEST_CALLS_FOR_GROWTH) {
            return Optional.empty();
        }
        CallCounts.Checkpoint early = all.get(last - 2);
        CallCounts.Checkpoint middle = all.get(last - 1);
        CallCounts.Checkpoint late = all.get(last);
        // Work that grows in step with the calls rises by more in each interval than in the one before.
        boolean work = late.worksMoreThan(middle)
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
                                : "The states held %s bytes after call %s, and %s after"
                                        + " call %s, with no bound in sight.")
                        .formatted(
                                Numbers.grouped(work ? Math.round(early.work()) : early.retainedBytes()),
                                Numbers.grouped(early.calls()),
                                Numbers.grouped(work ? Math.round(late.work()) : late.retainedBytes()),
                                Numbers.grouped(late.calls())),
                "The score depends on how long the run is. Undo each call's change, bound"
                        + " the state, or use single shots with a fixed batch size.",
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

    private static Optional<Finding> throwsEachCall(CheckedCode checked, CallCounts counts) {
        return Optional.ofNullable(counts.exception())
                .map(caught -> checked.finding(
                        "throws-each-call",
                        "%s of %s calls threw and caught a %s, from %s."
                                .formatted(
                                        Numbers.grouped(caught.calls()),
                                        Numbers.grouped(counts.calls()),
                                        caught.type(),
                                        caught.origin()),
                        "The score is mostly that of the exception. Unless that is the point, make the inputs valid.",
                        Map.of("throwing", (double) caught.calls(), "calls", (double) counts.calls())));
    }

    private static Optional<Finding> fixtureAllocates(CheckedCode checked, CallCounts counts) {
        if (!(counts.fixtureBytes() >= Math.max(LEAST_FIXTURE_BYTES, counts.callBytes() / 10))) {
            return Optional.empty();
        }
        return Optional.of(checked.finding(
                Analysis.FIXTURE_ALLOCATES,
                ("A per-invocation fixture allocates %s bytes for each call, and the call"
                                + " itself %s. -prof gc charges both to the benchmark.")
                        .formatted(
                                Numbers.grouped(Math.round(counts.fixtureBytes())),
                                Numbers.grouped(Math.round(counts.callBytes()))),
                "Refill one object in the fixture, or go by the corrected bytes that tare run -prof gc gives.",
                Map.of(
                        "fixtureBytes",
                        counts.fixtureBytes(),
                        "callBytes",
                        counts.callBytes(),
                        Analysis.FIXTURE_BYTES_PER_OPERATION,
                        counts.fixtureBytes() / checked.operations())));
    }
}
