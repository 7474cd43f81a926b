package dev.tare.reporter.internal.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.stats.Estimate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Seeded series with the noise of shared CI machines: 1 to 7% that carries over from run to run, and one run in 30 far
 * off.
 */
class StepsTest {
    private static final int POINTS = 60;
    private static final int SERIES = 3_000;

    private final Random random = new Random(1);

    private static Timeline timeline(String name, boolean rate, double... values) {
        return new Timeline(
                new BenchmarkId("a.B." + name, Mode.AVERAGE_TIME, Map.of("p", "it's"), 1),
                "",
                rate ? Measure.THROUGHPUT : Measure.LATENCY,
                rate ? "ops/s" : "ns/op",
                rate,
                IntStream.range(0, values.length)
                        .mapToObj(
                                i -> new StoredValue(Instant.ofEpochSecond(i), "c" + i, Estimate.around(values[i], 0)))
                        .toList());
    }

    private Timeline noisy(int stepAt) {
        double deviation = 0.01 + 0.06 * random.nextDouble();
        double carried = 0.4 * random.nextDouble();
        double[] values = new double[POINTS];
        double noise = random.nextGaussian();
        for (int i = 0; i < POINTS; i++) {
            noise = carried * noise + Math.sqrt(1 - carried * carried) * random.nextGaussian();
            values[i] = 100
                    * Math.exp(deviation * noise)
                    * (i >= stepAt ? 1.15 : 1)
                    * (random.nextInt(30) == 0 ? 1.2 + 0.6 * random.nextDouble() : 1);
        }
        return timeline("c", false, values);
    }

    @Test
    void findsMostStepsOfFifteenPercentWithinTwoCommits() {
        long found = random.ints(SERIES, 10, POINTS - 9).boxed().toList().stream()
                .filter(at -> noisy(at).steps().stream().anyMatch(step -> Math.abs(step.index() - at) <= 2))
                .count();
        System.out.println("steps found: " + (double) found / SERIES);
        assertThat((double) found / SERIES).isGreaterThanOrEqualTo(0.85);
    }

    @Test
    void flatSeriesHaveHardlyAny() {
        int steps = IntStream.range(0, SERIES)
                .map(any -> noisy(POINTS).steps().size())
                .sum();
        System.out.println("false steps in 60 flat series: " + 60.0 * steps / SERIES);
        assertThat(60.0 * steps / SERIES).isLessThanOrEqualTo(1);
    }

    @Test
    void anOutlierIsNoStepAndMovesNone() {
        assertThat(timeline("c", false, 30, 10, 10, 10, 50, 10, 10, 10, 10, 70).steps())
                .isEmpty();
        assertThat(timeline("c", false, 10, 10, 10, 10, 25, 20, 20, 20, 20).steps())
                .singleElement()
                .satisfies(step -> {
                    assertThat(step.ratio().score()).isCloseTo(2, within(1e-9));
                    assertThat(step.bisectCommand()).contains("tare bisect c3..c4 'a.B.c$' -bm avgt -p 'p=it'\\''s'");
                });
    }

    @Test
    void aFallInThroughputIsWorse() {
        List<LastingStep> steps = timeline("c", true, 20, 20, 20, 20, 10, 10, 10, 10, 40, 40, 40, 40)
                .steps();

        assertThat(steps).extracting(LastingStep::isWorse).containsExactly(true, false);
        assertThat(steps.get(0).ratio().score()).isCloseTo(2, within(1e-9));
    }

    @Test
    void theMachineIsBlamedOnlyIfMostStepTogether() {
        IntFunction<HistorySteps> stepping = count -> HistorySteps.of(IntStream.range(0, 8)
                .mapToObj(i -> i < count
                        ? timeline("m" + i, false, 1, 1, 1, 2, 2, 2)
                        : timeline("m" + i, false, 1, 1, 1, 1, 1, 1))
                .toList());
        assertThat(stepping.apply(4).commits()).singleElement().matches(commit -> !commit.isMachineLikely());
        assertThat(stepping.apply(5).commits().get(0).note()).startsWith("5 of 8");
    }
}
