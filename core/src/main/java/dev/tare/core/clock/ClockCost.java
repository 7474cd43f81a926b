package dev.tare.core.clock;

import dev.tare.core.internal.calibration.ClockStep;

/**
 * What a clock costs and can resolve.
 *
 * @param overheadNs the mean time of one read in compiled code, which is also what an empty interval reads
 * @param precisionNs the amount by which the clock advances at a time; NaN if it stands still
 */
public record ClockCost(double overheadNs, double precisionNs) {

    /** Measures a clock, which takes some 50 ms. */
    public static ClockCost of(Clock clock) {
        return new ClockCost(ReadLoop.overheadNs(clock), ClockStep.of(clock::read) * clock.nanosPerTick());
    }
}
