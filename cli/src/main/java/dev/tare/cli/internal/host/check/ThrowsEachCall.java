package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import java.util.Map;
import java.util.Optional;

/** Most calls throw and catch an exception. */
final class ThrowsEachCall {

    private ThrowsEachCall() {}

    static Optional<Finding> in(CheckedCalls calls) {
        CheckedCode checked = calls.code();
        CallCounts counts = calls.report().counts();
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
}
