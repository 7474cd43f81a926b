package dev.tare.core.clock;

import org.jspecify.annotations.Nullable;

/** Holds a clock's cost, so that it is measured only once. */
final class MeasuredOnce {
    private @Nullable ClockCost cost;

    synchronized ClockCost of(Clock clock) {
        if (cost == null) {
            cost = ClockCost.of(clock);
        }
        return cost;
    }
}
