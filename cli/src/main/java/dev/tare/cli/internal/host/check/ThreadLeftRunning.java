package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallReport;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A thread that the benchmark started outlives its trial. */
final class ThreadLeftRunning {

    private ThreadLeftRunning() {}

    static Optional<Finding> in(CheckedCalls calls) {
        List<CallReport.StrayThread> threads = calls.report().threads();

        return threads.stream()
                .min(Comparator.comparing(CallReport.StrayThread::daemon))
                .map(first -> calls.code()
                        .finding(
                                "thread-left-running",
                                "The thread " + first.name() + " outlived the teardown"
                                        + (first.daemon()
                                                ? ", and went on using " + Numbers.percent(first.busy())
                                                        + " of a processor."
                                                : ". It is no daemon, so JMH waits 30 s for it after every fork."),
                                "Stop it, or shut its executor down, in a @TearDown method.",
                                Map.of("waitSeconds", first.daemon() ? 0.0 : 30.0, "busy", first.busy())));
    }
}
