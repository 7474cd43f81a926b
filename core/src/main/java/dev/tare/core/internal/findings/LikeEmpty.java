package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import java.util.Map;
import java.util.Optional;

/** The method is no slower than an empty one, so the JIT has probably removed its work. */
final class LikeEmpty implements PerMethodCheck {
    @Override
    public Optional<Finding> examine(CheckedMethod subject) {
        Measurement measurement = subject.measurement();
        Optional<Iterations> empty = measurement.perIteration(subject.timer().empty());
        Iterations scores = measurement.series(subject.member()).iterations();
        if (empty.isEmpty() || scores.count() == 0) {
            return Optional.empty();
        }
        // A busy machine only ever slows a loop this tight, so its fastest iteration is the one to go by.
        double costNs = Summary.of(scores.map(subject.scale()::costNs).pooled()).min();
        double emptyNs = Summary.median(empty.get().pooled());
        if (!(costNs <= emptyNs)) {
            return Optional.empty();
        }
        return Optional.of(subject.finding(
                "like-empty",
                "At %s per operation it is no slower than an empty method, which takes up to %s."
                        .formatted(Numbers.duration(costNs), Numbers.duration(emptyNs)),
                "Unless this is a baseline or a single instruction, the JIT has probably eliminated or folded"
                        + " the work. Return each result or"
                        + " pass it to a Blackhole, and read inputs from non-final fields of a @State.",
                Map.of("costNs", costNs, "emptyNs", emptyNs)));
    }
}
