package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallReport;
import java.util.Map;
import java.util.Optional;

/** Work lies outside the timed call: in a stream, an iterator or a future, or on a thread that it stops waiting for. */
final class WorkDeferred {
    private static final long LEAST_BLOCKS = 20;

    private WorkDeferred() {}

    static Optional<Finding> in(CheckedCalls calls) {
        CallReport report = calls.report();
        long all = report.counts().calls();
        if (report.data().stopsWaiting()) {
            return Optional.of(calls.code()
                    .finding(
                            "work-deferred",
                            "The first call waited for its work on another thread. Later calls returned"
                                    + " before theirs was done, so the score is that of handing it over.",
                            "Give each call a latch, a future or a flag of its own to wait for.",
                            Map.of("calls", (double) all)));
        }
        if (report.pendingFutures() >= Math.max(2, all / 20)) {
            return Optional.of(calls.code()
                    .finding(
                            "work-deferred",
                            ("%s of %s calls gave a future that was not yet complete, so the score is that of"
                                            + " handing the work over.")
                                    .formatted(Numbers.grouped(report.pendingFutures()), Numbers.grouped(all)),
                            "Wait for it in the method, with get() or join().",
                            Map.of("pending", (double) report.pendingFutures(), "calls", (double) all)));
        }
        return Optional.ofNullable(report.deferred())
                .filter(lazy -> lazy.readBlocks() >= 2 * lazy.callBlocks() + LEAST_BLOCKS)
                .map(lazy -> calls.code()
                        .finding(
                                "work-deferred",
                                ("The call ran %s blocks, and gave a lazy %s that nothing reads. Reading it ran %s"
                                                + " more, which the score leaves out.")
                                        .formatted(
                                                Numbers.grouped(lazy.callBlocks()),
                                                lazy.kind(),
                                                Numbers.grouped(lazy.readBlocks())),
                                "Read it in the method: collect it, or pass each element to Blackhole.consume.",
                                Map.of("callBlocks", (double) lazy.callBlocks(), "deferredBlocks", (double)
                                        lazy.readBlocks())));
    }
}
