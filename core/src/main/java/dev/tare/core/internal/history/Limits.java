package dev.tare.core.internal.history;

/** The range outside which a value raises an alert. A missing end is NaN. */
public record Limits(double lower, double upper) {
    public static final Limits NONE = new Limits(Double.NaN, Double.NaN);

    public boolean excludes(double value) {
        return value < lower || value > upper;
    }

    public boolean exist() {
        return !Double.isNaN(lower) || !Double.isNaN(upper);
    }
}
