package dev.tare.reporter.internal.timeseries;

import dev.tare.core.internal.model.BenchmarkId;
import java.util.List;

/**
 * One measure of one benchmark over time, and how its newest value fared.
 *
 * @param points the oldest first; the last is the one that was checked
 */
public record MeasureHistory(
        BenchmarkId id, String measure, String unit, List<StoredValue> points, Limits limits, boolean ignored) {
    public MeasureHistory {
        points = List.copyOf(points);
    }

    public double value() {
        return points.get(points.size() - 1).value();
    }

    public boolean alerts() {
        return !ignored && limits.excludes(value());
    }

    /** {@code alert}, {@code ok}, {@code ignored} or {@code unchecked}. */
    public String status() {
        return ignored ? "ignored" : alerts() ? "alert" : limits.exist() ? "ok" : "unchecked";
    }
}
