package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.text.Numbers;
import java.util.Map;
import java.util.Optional;

/** Clock windows make up a twentieth or more of the raw score. */
final class TimerOverhead implements PerMethodCheck {
    private static final double NOTICEABLE = 0.05;

    @Override
    public Optional<Finding> examine(CheckedMethod subject) {
        Corrected corrected = subject.score().corrected();
        if (corrected == null || subject.measurement().isProgram()) {
            return Optional.empty();
        }
        boolean paused = corrected.pausedNs() != 0;
        double timedNs = paused
                ? subject.scale().costNs(corrected.estimate().score()) + corrected.biasNs()
                : subject.scale().costNs(subject.score().raw().score());
        double share = Math.min(1, corrected.biasNs() / timedNs);
        if (!(share >= NOTICEABLE)) {
            return Optional.empty();
        }
        return Optional.of(subject.finding(
                "timer-overhead",
                "Reading the clock takes %s of the %s %s per operation (%s)."
                        .formatted(
                                Numbers.duration(corrected.biasNs()),
                                paused ? "unpaused" : "raw",
                                Numbers.duration(timedNs),
                                Numbers.percent(share)),
                advice(subject.measurement().id().mode(), paused),
                Map.of(
                        "biasNs",
                        corrected.biasNs(),
                        "timedNs",
                        timedNs,
                        "share",
                        share,
                        "windows",
                        corrected.windows())));
    }

    private static String advice(Mode mode, boolean paused) {
        String inputs =
                " Take a dev.tare.jmh.Timer in a @Setup method, and draw on the Inputs from timer.inputs(supplier):"
                        + " they are made untimed, with one pause per batch.";
        if (paused) {
            return "Each stop of the timer leaves a clock window in the score. Stop less often: the Inputs from"
                    + " timer.inputs(supplier) share one pause per batch, unless they are very large or slow to make.";
        }
        return switch (mode) {
            case THROUGHPUT, AVERAGE_TIME -> "A Level.Invocation fixture makes JMH time every call." + inputs;
            case SAMPLE_TIME -> "Sample mode times single calls. For the mean of so short an operation, use -bm avgt.";
            case SINGLE_SHOT ->
                "Time more work per shot with a batch size (-bs), and use Inputs in place of per-call fixtures.";
        };
    }
}
