package dev.tare.jmh.internal.fork.timer;

import java.util.function.DoubleConsumer;

/** Adds up one thread's values of one metric. */
public final class Meter implements DoubleConsumer {
    private final ThreadTimer timer;
    private final Name name;
    private double sum;
    private double max = Double.NEGATIVE_INFINITY;
    private long count;
    private double declared = Double.NaN;

    /** How the values become one figure. */
    public enum Kind {
        PER_OPERATION,
        MEAN,
        MAXIMUM
    }

    /** What a metric is. */
    public record Name(String name, String unit, Kind kind) {}

    /**
     * The values of one iteration.
     *
     * @param declared the last value given outside the measured loop, or NaN
     */
    public record Total(Name name, double sum, double max, long count, double declared) {
        public boolean isEmpty() {
            return count == 0 && Double.isNaN(declared);
        }
    }

    Meter(ThreadTimer timer, Name name) {
        this.timer = timer;
        this.name = name;
    }

    @Override
    public void accept(double value) {
        if (timer.counts()) {
            sum += value;
            count++;
            if (value > max) {
                max = value;
            }
        } else {
            declared = value;
        }
    }

    Name name() {
        return name;
    }

    Total total() {
        return new Total(name, sum, max, count, declared);
    }

    void clear() {
        sum = 0;
        count = 0;
        max = Double.NEGATIVE_INFINITY;
    }
}
