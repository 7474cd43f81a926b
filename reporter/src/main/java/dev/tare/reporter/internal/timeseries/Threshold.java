package dev.tare.reporter.internal.timeseries;

import dev.tare.core.internal.stats.Estimate;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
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

    /** Stands in for the interval of a value that has none. Runs on a shared machine vary by up to this much. */
    private static final double ASSUMED_MARGIN = 0.15;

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
    public Limits limits(List<StoredValue> earlier, Instant now, Estimate value) {
        if (test == ThresholdRule.STATIC) {
            return new Limits(lower, upper);
        }
        List<StoredValue> used = earlier.stream()
                .filter(point ->
                        window == null || Duration.between(point.time(), now).compareTo(window) <= 0)
                .sorted(Comparator.comparing(StoredValue::time).reversed())
                .limit(most)
                .toList();
        if (used.size() < fewest) {
            return Limits.NONE;
        }
        double[] history = used.stream().mapToDouble(StoredValue::value).toArray();
        if (test == ThresholdRule.PERCENTAGE || StatUtils.min(history) < StatUtils.max(history)) {
            return new Limits(test.limit(history, lower, -1), test.limit(history, upper, 1));
        }
        // The other tests go by the history's scatter, and this one has none.
        Limits clear = new Limits(history[0], history[0])
                .clearOf(withInterval(used.get(0).estimate()), withInterval(value));
        return new Limits(Double.isNaN(lower) ? lower : clear.lower(), Double.isNaN(upper) ? upper : clear.upper());
    }

    private static Estimate withInterval(Estimate value) {
        return value.hasInterval() ? value : Estimate.around(value.score(), ASSUMED_MARGIN * value.score());
    }

    private static void require(boolean valid, String problem) {
        if (!valid) {
            throw new IllegalArgumentException(problem);
        }
    }
}
