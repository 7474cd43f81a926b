package dev.tare.jmh.result;

import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;

/** A measured value with its interval and its unit. Immutable. */
public final class Quantity {
    private final Estimate estimate;
    private final String unit;
    private final int threads;

    Quantity(Estimate estimate, String unit, int threads) {
        this.estimate = estimate;
        this.unit = unit;
        this.threads = threads;
    }

    /** {@return the value, in {@link #unit}} */
    public double value() {
        return estimate.score();
    }

    /** {@return the lower end of the interval, or NaN if there is none} */
    public double low() {
        return estimate.low();
    }

    /** {@return the upper end of the interval, or NaN if there is none} */
    public double high() {
        return estimate.high();
    }

    /** {@return the unit as JMH writes it, such as {@code us/op} or {@code ops/s}} */
    public String unit() {
        return unit;
    }

    /**
     * The value as the nanoseconds that one thread takes for one operation, whatever the mode and the unit.
     *
     * @return the time
     * @throws IllegalStateException if the value is neither a time nor a throughput
     */
    public double nanos() {
        return Scale.of(unit, threads)
                .orElseThrow(() -> new IllegalStateException(unit + " is not a unit of time or throughput"))
                .costNs(value());
    }

    @Override
    public String toString() {
        return Numbers.significant(value()) + " " + unit
                + (estimate.hasInterval()
                        ? " (" + Numbers.significant(low()) + " .. " + Numbers.significant(high()) + ")"
                        : "");
    }
}
