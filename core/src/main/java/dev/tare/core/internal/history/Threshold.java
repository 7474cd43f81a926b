package dev.tare.core.internal.history;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * When a measure raises an alert.
 *
 * @param lower the boundary below, or NaN for none; what it means depends on the test
 * @param upper the boundary above, or NaN
 * @param fewest the earlier values that are needed
 * @param most the newest so many are used
 * @param window only values this recent are used; null for all
 */
public record Threshold(
        ThresholdRule test,
        double lower,
        double upper,
        int fewest,
        int most,
        @Nullable Duration window) {

    public Threshold {
        double[] boundaries = DoubleStream.of(lower, upper)
                .filter(each -> !Double.isNaN(each))
                .toArray();
        require(boundaries.length > 0, "it needs a lower or an upper boundary");
        for (double boundary : boundaries) {
            require(
                    Double.isFinite(boundary) && (test == ThresholdRule.STATIC || boundary >= 0),
                    "a boundary cannot be " + boundary);
            require(
                    !test.takesProbability() || (boundary >= 0.5 && boundary < 1),
                    test.label() + " takes boundaries from 0.5 up to 1");
        }
        require(test != ThresholdRule.STATIC || !(lower > upper), "the lower boundary is above the upper");
        require(fewest >= 1 && fewest <= most, "min must be at least 1, and at most max");
    }

    /** The limits for a value at {@code now}. A static limit needs no history. */
    public Limits limits(List<StoredValue> earlier, Instant now) {
        if (test == ThresholdRule.STATIC) {
            return new Limits(lower, upper);
        }
        double[] history = earlier.stream()
                .filter(point ->
                        window == null || Duration.between(point.time(), now).compareTo(window) <= 0)
                .sorted(Comparator.comparing(StoredValue::time).reversed())
                .limit(most)
                .mapToDouble(StoredValue::value)
                .toArray();
        return history.length < fewest
                ? Limits.NONE
                : new Limits(test.limit(history, lower, -1), test.limit(history, upper, 1));
    }

    private static void require(boolean valid, String problem) {
        if (!valid) {
            throw new IllegalArgumentException(problem);
        }
    }
}
