package dev.tare.cli.internal.exchange;

import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Measurement;
import java.util.List;

/** What a run has finished, and what it has not. */
public record RunOutcome(List<Measurement> measurements, List<Failure> failures) {
    public static RunOutcome merge(List<RunOutcome> parts) {
        return new RunOutcome(
                parts.stream().flatMap(part -> part.measurements.stream()).toList(),
                parts.stream().flatMap(part -> part.failures.stream()).toList());
    }
}
