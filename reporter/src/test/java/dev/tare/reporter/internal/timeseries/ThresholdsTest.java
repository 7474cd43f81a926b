package dev.tare.reporter.internal.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.stats.Estimate;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThresholdsTest {
    private static final Instant NOW = Instant.parse("2026-01-10T00:00:00Z");

    /** One a day up to yesterday, with a mean and median of 11 and a standard deviation of the root of 2.5. */
    private static final List<StoredValue> HISTORY = points(9, 12, 10, 13, 11);

    private static final Estimate ANY = Estimate.around(1, 0);

    private static List<StoredValue> points(double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> new StoredValue(
                        NOW.minus(Duration.ofDays(values.length - i)), "c" + i, Estimate.around(values[i], 0)))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "PERCENTAGE, 0.1, 9.9, 12.1",
        "Z_SCORE, 0.975, 7.90102, 14.09898",
        "T_TEST, 0.975, 6.19106, 15.80894",
        "LOG_NORMAL, 0.5, 10.90817, 10.90817",
        "IQR, 1.5, 8, 14",
        "DELTA_IQR, 2, 10.11731, 11.88269"
    })
    void limitsFollowTheirFormulas(ThresholdRule test, double boundary, double lower, double upper) {
        Limits limits = new Threshold(test, boundary, boundary, 2, 10, null).limits(HISTORY, NOW, ANY);

        assertThat(limits.lower()).isCloseTo(lower, within(1e-4));
        assertThat(limits.upper()).isCloseTo(upper, within(1e-4));
    }

    @Test
    void logNormalMirrorsItsUpperLimit() {
        Limits limits = new Threshold(ThresholdRule.LOG_NORMAL, 0.841344746, 0.841344746, 2, 10, null)
                .limits(points(1, 10, 100), NOW, ANY);

        assertThat(limits.upper()).isCloseTo(100, within(1e-4));
        assertThat(limits.lower()).isCloseTo(-80, within(1e-4));
    }

    @Test
    void theWindowAndTheSampleSizesChooseTheNewestValues() {
        BiFunction<Integer, Duration, Limits> limits = (most, window) ->
                new Threshold(ThresholdRule.PERCENTAGE, Double.NaN, 0, 2, most, window).limits(HISTORY, NOW, ANY);

        assertThat(limits.apply(2, null)).isEqualTo(new Limits(Double.NaN, 12));
        assertThat(limits.apply(9, Duration.ofDays(2)).upper()).isEqualTo(12);
        assertThat(limits.apply(9, Duration.ofDays(1)).exist()).isFalse();
    }

    @Test
    void anAlertIsStrictlyBeyondALimit() {
        Limits fixed = new Threshold(ThresholdRule.STATIC, 1, 2, 1, 1, null).limits(List.of(), NOW, ANY);

        assertThat(DoubleStream.of(0.9, 1, 2, 2.1).mapToObj(fixed::excludes)).containsExactly(true, false, false, true);
    }

    @ParameterizedTest
    @CsvSource({"T_TEST, 0.99", "Z_SCORE, 0.99", "LOG_NORMAL, 0.99", "IQR, 1.5", "DELTA_IQR, 2"})
    void aHistoryWithNoScatterGoesByTheIntervals(ThresholdRule test, double boundary) {
        List<StoredValue> flat = Collections.nCopies(5, new StoredValue(NOW, "c", Estimate.around(1.8, 0.2)));
        Threshold threshold = new Threshold(test, Double.NaN, boundary, 5, 9, null);

        assertThat(Stream.of(
                                Estimate.around(5_000, 100),
                                Estimate.around(2.4, 0.3),
                                Estimate.around(2.2, 0.3),
                                Estimate.around(0.1, 0),
                                Estimate.around(5_000, Double.NaN),
                                Estimate.around(2.2, Double.NaN))
                        .map(value -> threshold.limits(flat, NOW, value).excludes(value.score())))
                .containsExactly(true, true, false, false, true, false);
    }
}
