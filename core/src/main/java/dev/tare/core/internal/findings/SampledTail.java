package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.text.Numbers;
import java.util.Map;
import java.util.Optional;

/**
 * A sample-mode mean owes much of its size to a few lone samples.
 *
 * <p>As an iteration goes on, JMH samples less often and halves the counts that it has, but it keeps a count of one.
 * Every interruption that ever hit a sample therefore stays, while the ordinary samples around it are thinned out.
 */
final class SampledTail implements PerMethodCheck {
    private static final double NOTICEABLE = 0.25;

    @Override
    public Optional<Finding> examine(CheckedMethod subject) {
        Corrected corrected = subject.score().corrected();
        Measurement measurement = subject.measurement();
        Optional<Iterations> tail = measurement.perIteration(subject.timer().tail());
        if (corrected == null || corrected.belowResolution() || corrected.isRemeasured() || tail.isEmpty()) {
            return Optional.empty();
        }
        double costNs = subject.scale().costNs(corrected.estimate().score());
        double tailNs = measurement.series(subject.member()).average(tail.get());
        if (tailNs < NOTICEABLE * costNs || tailNs >= costNs) {
            return Optional.empty();
        }
        return Optional.of(subject.finding(
                "sampled-tail",
                "Lone slow samples make up %s of the corrected mean; without them it is %s."
                        .formatted(Numbers.duration(tailNs), Numbers.duration(costNs - tailNs)),
                "JMH keeps such samples when it thins out the others, so they weigh too much. Go by the percentiles,"
                        + " and take the mean from -bm avgt.",
                Map.of("tailNs", tailNs, "withoutTailNs", costNs - tailNs)));
    }
}
