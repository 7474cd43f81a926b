package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.text.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Clock windows make up a twentieth or more of the raw score. */
final class TimerOverhead implements Check {
    private static final double NOTICEABLE = 0.05;

    @Override
    public List<Finding> examine(Result result) {
        return Subject.in(result).flatMap(subject -> examine(subject).stream()).toList();
    }

    private static Optional<Finding> examine(Subject subject) {
        Corrected corrected = subject.score().corrected();
        if (corrected == null) {
            return Optional.empty();
        }
        double rawNs = subject.scale().costNs(subject.score().raw().score());
        double share = Math.min(1, corrected.biasNs() / rawNs);
        if (!(share >= NOTICEABLE)) {
            return Optional.empty();
        }
        return Optional.of(subject.finding(
                "timer-overhead",
                "Reading the clock takes %s of the raw %s per operation (%s)."
                        .formatted(
                                Numbers.duration(corrected.biasNs()), Numbers.duration(rawNs), Numbers.percent(share)),
                advice(subject.measurement().id().mode()),
                Map.of("biasNs", corrected.biasNs(), "rawNs", rawNs, "share", share, "windows", corrected.windows())));
    }

    private static String advice(Mode mode) {
        return switch (mode) {
            case THROUGHPUT, AVERAGE_TIME ->
                "A Level.Invocation fixture makes JMH time every call. Prepare the data at Level.Iteration, or do"
                        + " more work per call and declare it with @OperationsPerInvocation.";
            case SAMPLE_TIME -> "Sample mode times single calls. For the mean of so short an operation, use -bm avgt.";
            case SINGLE_SHOT ->
                "Time more work per shot with a batch size (-bs), and keep Level.Invocation fixtures out of it.";
        };
    }
}
