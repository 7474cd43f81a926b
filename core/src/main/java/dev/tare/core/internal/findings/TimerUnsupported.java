package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import java.util.Map;
import java.util.Optional;

/** The benchmark uses the timer in a way that cannot be accounted for, and so has no corrected score. */
final class TimerUnsupported implements PerMethodCheck {
    @Override
    public Optional<Finding> examine(CheckedMethod subject) {
        return Optional.ofNullable(subject.timer().unsupported())
                .map(reason -> subject.finding(
                        "timer-unsupported",
                        reason.observation() + " Only the raw score is given, pauses included.",
                        reason.advice(),
                        Map.of("reason", (double) reason.number())));
    }
}
