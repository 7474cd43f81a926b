package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Unsupported;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The benchmark uses the timer in a way that cannot be accounted for, and so has no corrected score. */
final class TimerUnsupported implements Check {
    @Override
    public List<Finding> examine(Result result) {
        return Subject.in(result).flatMap(subject -> examine(subject).stream()).toList();
    }

    private static Optional<Finding> examine(Subject subject) {
        double number = subject.measurement().figure(Labels.of(Labels.UNSUPPORTED, subject.member()));
        return Unsupported.numbered(number)
                .map(reason -> subject.finding(
                        "timer-unsupported",
                        reason.observation() + " Only the raw score is given, pauses included.",
                        reason.advice(),
                        Map.of("reason", number)));
    }
}
