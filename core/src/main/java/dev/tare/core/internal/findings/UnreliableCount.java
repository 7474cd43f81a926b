package dev.tare.core.internal.findings;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Unsupported;
import dev.tare.core.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A count that is missing, does not repeat, or holds more or less than the benchmark's work. */
final class UnreliableCount implements Check {
    private static final double AGREEMENT = 0.001;

    /** A count of a few instructions cannot repeat to a thousandth. */
    private static final double LEAST_RANGE = 0.5;

    @Override
    public List<Finding> examine(Result result) {
        Measurement measurement = result.measurement();
        List<Finding> findings = new ArrayList<>();
        measurement.figures().countFlaws().forEach((flaw, figure) -> findings.add(describe(flaw, figure)));
        Optional.ofNullable(measurement.figures().counts().get(Counts.INSTRUCTIONS))
                .ifPresent(count -> {
                    double range = count.high() - count.score();
                    if (range > Math.max(LEAST_RANGE, AGREEMENT * count.score())) {
                        findings.add(Finding.of(
                                "icount-unsteady",
                                "Repeated counts differ by %s of %s instructions (%s)."
                                        .formatted(
                                                Numbers.significant(range),
                                                Numbers.significant(count.score()),
                                                Numbers.percent(range / count.score())),
                                "Make every operation do the same work: seed random numbers, keep state from growing,"
                                        + " and do not spin or read the time. Loops over new arrays also vary with"
                                        + " their address, unless the JVM has -XX:ObjectAlignmentInBytes=32.",
                                Map.of("instructions", count.score(), "range", range)));
                    }
                });
        if (measurement.figures().work() != null && !result.metrics().containsKey(CountedWork.METRIC)) {
            findings.add(Finding.of(
                    "work-not-counted",
                    "Its work could not be counted.",
                    "The reason is on standard error.",
                    Map.of()));
        }
        return findings;
    }

    private static Finding describe(CountFlaw flaw, double figure) {
        return switch (flaw) {
            case FAILED ->
                Finding.of(
                        "icount-failed",
                        "The run under Callgrind failed, so there is no count.",
                        "The reason is on standard error; -prof icount:keep=DIR keeps the log.",
                        Map.of());
            case COLD ->
                Finding.of(
                        "icount-not-compiled",
                        "After %s calls of warm-up, not all of the code was fully compiled."
                                .formatted(Numbers.brief(figure)),
                        "Allow more seconds with -prof icount:time=300, or make the operation smaller.",
                        Map.of("calls", figure));
            case OTHER_THREADS ->
                Finding.of(
                        "icount-other-threads",
                        "Threads other than JMH's took %s of the processor time, and are not counted."
                                .formatted(Numbers.percent(figure)),
                        "To count that work, do it on the calling thread.",
                        Map.of("share", figure));
            case RESET ->
                Finding.of(
                        "icount-includes-untimed",
                        "The count includes what comes before timer.reset().",
                        Unsupported.RESET_WITHOUT_STOP.advice(),
                        Map.of());
            case ELAPSED ->
                Finding.of(
                        "icount-includes-untimed",
                        "The benchmark reports its own durations, and the count is that of the whole operation.",
                        "Put what is not to be counted between timer.stop() and timer.start().",
                        Map.of());
        };
    }
}
