package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Unanchored;
import dev.tare.core.internal.text.Numbers;
import java.util.Map;
import java.util.Optional;

/** Work that a clock read hides could matter to the score, and anchored windows could not measure it. */
final class NotAnchored implements PerMethodCheck {
    @Override
    public Optional<Finding> examine(CheckedMethod method) {
        Corrected corrected = method.score().corrected();
        if (corrected == null || corrected.isRemeasured() || corrected.isStated()) {
            return Optional.empty();
        }
        double hiddenNs = corrected.windows()
                * method.measurement().figures().clock().hidden().score();
        return Optional.ofNullable(
                        method.timer().launches().isEmpty() ? method.timer().unanchored() : Unanchored.DIFFERENT)
                .map(reason -> method.finding(
                        "not-anchored",
                        reason.observation() + " So the interval allows for " + Numbers.duration(hiddenNs)
                                + " of work that the clock reads may hide.",
                        reason.advice(),
                        Map.of("reason", (double) reason.number(), "hiddenNs", hiddenNs)));
    }
}
