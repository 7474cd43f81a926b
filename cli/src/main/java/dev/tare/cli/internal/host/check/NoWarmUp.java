package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.pacing.Schedule;
import java.util.Map;
import java.util.stream.Stream;

/** A mode that stands for the steady state is measured from the first call. */
final class NoWarmUp {
    private static final double LEAST_NS = 10e6;

    private NoWarmUp() {}

    static Stream<Finding> in(CheckedCode checked) {
        Schedule schedule = checked.subject().schedule();
        double warmUpNs = (double) schedule.warmups() * (double) schedule.warmupNs();
        return checked.subject().singleShot() || warmUpNs >= LEAST_NS
                ? Stream.empty()
                : Stream.of(checked.finding(
                        MethodCheck.NO_WARM_UP,
                        "It has " + (warmUpNs == 0 ? "no" : "only " + Numbers.duration(warmUpNs) + " of")
                                + " warm-up before " + Words.count(schedule.iterations(), "iteration") + " of "
                                + Numbers.duration((double) schedule.iterationNs())
                                + ", so the score holds the interpreter and the compiler's work.",
                        "Give it warm-up iterations, or use single shots if a cold start is the point.",
                        Map.of("warmUpSeconds", warmUpNs / 1e9)));
    }
}
