package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The benchmark uses the timer in a way that cannot be accounted for, and so has no corrected score. */
final class TimerUnsupported implements Check {
    @Override
    public List<Finding> examine(Result result) {
        return CheckedMethod.in(result)
                .flatMap(subject -> examine(subject).stream())
                .toList();
    }

    private static Optional<Finding> examine(CheckedMethod subject) {
        return Optional.ofNullable(subject.timer().unsupported())
                .map(reason -> subject.finding(
                        "timer-unsupported",
                        reason.observation() + " Only the raw score is given, pauses included.",
                        reason.advice(),
                        Map.of("reason", (double) reason.number())));
    }
}
