package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import java.util.Map;
import java.util.Optional;

/** A per-invocation fixture allocates enough to distort the figures of {@code -prof gc}. */
final class FixtureAllocates {
    private static final double LEAST_FIXTURE_BYTES = 64;

    private FixtureAllocates() {}

    static Optional<Finding> in(CheckedCalls calls) {
        CheckedCode checked = calls.code();
        CallCounts counts = calls.report().counts();
        if (!(counts.fixtureBytes() >= Math.max(LEAST_FIXTURE_BYTES, counts.callBytes() / 10))) {
            return Optional.empty();
        }
        return Optional.of(checked.finding(
                Analysis.FIXTURE_ALLOCATES,
                ("A per-invocation fixture allocates %s bytes for each call, and the call itself %s. -prof gc"
                                + " charges both to the benchmark.")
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
