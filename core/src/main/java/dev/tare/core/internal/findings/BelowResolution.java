package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import java.util.Map;
import java.util.Optional;

/** What is left once the clock windows are off cannot be told from zero. */
final class BelowResolution implements PerMethodCheck {
    @Override
    public Optional<Finding> examine(CheckedMethod subject) {
        Corrected corrected = subject.score().corrected();
        if (corrected == null || !corrected.belowResolution()) {
            return Optional.empty();
        }
        double limitNs = subject.scale().costNs(corrected.limit(subject.scale()));
        boolean program = subject.measurement().isProgram();
        return Optional.of(subject.finding(
                "below-resolution",
                "With %s %s taken off, the rest cannot be told from zero; it is at most %s."
                        .formatted(
                                Numbers.duration(corrected.biasNs()),
                                program ? "for starting a process" : "of clock reads",
                                Numbers.duration(limitNs)),
                program
                        ? "Give the program more work."
                        : "Put more work between two clock reads, or measure in avgt mode without a per-invocation"
                                + " fixture. If the forks differ, more of them (-f) will lower the bound.",
                Map.of("biasNs", corrected.biasNs(), "limitNs", limitNs)));
    }
}
