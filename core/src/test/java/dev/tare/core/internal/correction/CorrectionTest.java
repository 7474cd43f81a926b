package dev.tare.core.internal.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Runs;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.wire.Labels;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectionTest {
    private static void assertEstimate(Estimate estimate, double score, double low, double high) {
        assertThat(estimate.score()).isCloseTo(score, withinPercentage(1e-6));
        assertThat(estimate.low()).isCloseTo(low, withinPercentage(1e-6));
        assertThat(estimate.high()).isCloseTo(high, withinPercentage(1e-6));
    }

    private static Corrected corrected(Runs runs) {
        return runs.result().score().corrected();
    }

    @Test
    void takesTheWindowOffAndLeavesRoomAboveForHiddenWork() {
        Result result = Runs.averageTime(Runs.steady(35)).windows(1).result();

        assertThat(result.score().raw().score()).isEqualTo(35);
        assertEstimate(result.score().corrected().estimate(), 8, 8 - 1, 8 + 1 + 12);
    }

    @Test
    void addsTheSamplingErrorOfTheForkMeans() {
        Corrected corrected =
                corrected(Runs.averageTime(new double[] {99, 99}, new double[] {90, 110}, new double[] {101, 101})
                        .windows(1));

        double margin = 4.302652730 / Math.sqrt(3);
        assertEstimate(corrected.estimate(), 73, 72 - margin, 86 + margin);
        assertEstimate(corrected.calibration(), 73, 72, 86);
    }

    @Test
    void followsTheCalibrationAsItDrifts() {
        Corrected corrected = corrected(Runs.averageTime(new double[] {35, 45}, new double[] {55, 35})
                .windows(1)
                .with(Labels.WINDOW, Iterations.of(new double[] {27, 37}, new double[] {47, 27})));

        assertThat(corrected.iterations().pooled()).containsOnly(8);
    }

    @ParameterizedTest
    @CsvSource({"ns/op,1", "us/op,1e3", "ms/op,1e6", "s/op,1e9", "min/op,6e10", "hr/op,3.6e12", "day/op,8.64e13"})
    void worksInEveryTimeUnit(String unit, double ns) {
        Corrected corrected = corrected(new Runs(Mode.SINGLE_SHOT, unit, 1, Runs.steady(35 / ns)).windows(1));

        assertEstimate(corrected.estimate(), 8 / ns, 7 / ns, 21 / ns);
    }

    @Test
    void correctsThroughputAsTimePerOperationPerThread() {
        Corrected corrected = corrected(new Runs(Mode.THROUGHPUT, "ops/us", 4, Runs.steady(4000.0 / 35)).windows(1));

        assertEstimate(corrected.estimate(), 4000.0 / 8, 4000.0 / 21, 4000.0 / 7);
    }

    @Test
    void correctsEachMemberOfAGroupWithItsOwnWindows() {
        Result result = new Runs(Mode.AVERAGE_TIME, "ns/op", 4, Runs.steady((3 * 35 + 20) / 4.0))
                .member("read", 3, 35, 1)
                .member("write", 1, 20, 0)
                .result();

        assertEstimate(result.members().get("read").corrected().estimate(), 8, 7, 21);
        assertEstimate(result.members().get("write").corrected().estimate(), 20, 20, 20);
        assertEstimate(result.score().corrected().estimate(), 11, 41 / 4.0, 83 / 4.0);
        assertThat(result.score().corrected().windows()).isEqualTo(0.75);
        assertThat(result.metrics()).isEmpty();
    }

    @Test
    void addsUpTheCorrectedThroughputsOfAGroup() {
        Result result = new Runs(Mode.THROUGHPUT, "ops/ns", 4, Runs.steady(3 / 35.0 + 1 / 20.0))
                .member("read", 3, 3 / 35.0, 1)
                .member("write", 1, 1 / 20.0, 0)
                .result();

        assertEstimate(result.score().corrected().estimate(), 3 / 8.0 + 0.05, 3 / 21.0 + 0.05, 3 / 7.0 + 0.05);
        // The readers make 12 of every 19 operations.
        assertThat(result.score().corrected().windows()).isCloseTo(12 / 19.0, within(1e-9));
    }

    @Test
    void takesPausesOffBeforeTheWindows() {
        Corrected corrected =
                corrected(Runs.averageTime(Runs.steady(1035)).windows(1).with(Labels.PAUSED, 1000));

        assertEstimate(corrected.estimate(), 8, 7, 21);
    }

    @Test
    void showsTheTimersMetricsButNoRateOverAnUnresolvedTime() {
        Function<Double, Result> run = score -> Runs.averageTime(Runs.steady(score))
                .windows(1)
                .with("tare.metric.byte-rate", 5)
                .with("tare.metric.hits", 2)
                .result();

        assertThat(run.apply(100.0).metrics()).containsOnlyKeys("byte-rate", "hits");
        assertThat(run.apply(27.0).metrics()).containsOnlyKeys("hits");
    }

    @Test
    void hasNoCorrectedScoreWithoutBothTheClockAndTheWindows() {
        assertThat(corrected(Runs.averageTime(Runs.steady(35)))).isNull();
        assertThat(corrected(Runs.averageTime(Runs.steady(35)).clock())).isNull();
        assertThat(corrected(Runs.averageTime(Runs.steady(35)).with(Labels.WINDOWS, 1)))
                .isNull();
    }

    @Test
    void reportsWhatCannotBeToldFromZeroAsBelowResolution() {
        Corrected time = corrected(Runs.averageTime(Runs.steady(26)).windows(1));
        Corrected rate = corrected(new Runs(Mode.THROUGHPUT, "ops/ns", 1, Runs.steady(1 / 26.0)).windows(1));

        assertThat(time.belowResolution()).isTrue();
        assertThat(time.estimate()).isEqualTo(new Estimate(1, 0, 13));
        assertThat(rate.belowResolution()).isTrue();
        assertThat(rate.estimate().high()).isInfinite();
        assertThat(rate.estimate().low()).isCloseTo(1 / 13.0, within(1e-12));
    }

    @Test
    void doesNotBlameTheResolutionForNoisyForks() {
        assertThat(corrected(Runs.averageTime(new double[] {100}, new double[] {200})
                                .windows(1))
                        .belowResolution())
                .isFalse();
        Corrected corrected = corrected(
                Runs.averageTime(new double[] {1000}, new double[] {2000}).windows(1));

        assertThat(corrected.estimate().low()).isBetween(1.0, 100.0);
        assertThat(corrected.belowResolution()).isFalse();
    }

    @Test
    void widensTheIntervalForWhatIsSuspectedButNotTakenOff() {
        Runs sampled = Runs.sampled(Map.of(50.0, 100L))
                .windows(1)
                .with(Labels.TAIL, 5)
                .with(Labels.SAMPLER, 3)
                .with(Labels.ROUNDING, 0.5);
        Runs crowded = new Runs(Mode.AVERAGE_TIME, "ns/op", 4, Runs.steady(70))
                .windows(1)
                .with(Labels.CPUS, 2);

        assertEstimate(corrected(sampled).estimate(), 23, 23 - 1 - 5 - 3, 23 + 13 + 0.5);
        assertEstimate(corrected(crowded).estimate(), 43, 43 - 1 - 27, 43 + 13);
    }

    @Property(seed = "2")
    void keepsAScoreWithNoWindowsExactly(@ForAll long seed, @ForAll boolean throughput) {
        Result result = random(seed, throughput).windows(0).result();

        assertThat(result.score().corrected().estimate())
                .isEqualTo(result.score().raw());
    }

    @Property(seed = "3")
    void isPositiveAndInsideItsIntervalAndTheMeanOfItsIterations(@ForAll long seed, @ForAll boolean throughput) {
        Corrected corrected = corrected(random(seed, throughput).windows(1));
        Estimate estimate = corrected.estimate();

        assertThat(estimate.low()).isNotNegative();
        assertThat(estimate.score())
                .isPositive()
                .isBetween(estimate.low() * (1 - 1e-12), estimate.high() * (1 + 1e-12));
        assertThat(corrected.iterations().mean()).isCloseTo(estimate.score(), withinPercentage(1e-6));
    }

    private static Runs random(long seed, boolean throughput) {
        Random random = new Random(seed);
        double level = 15 + 60 * random.nextDouble();
        double[][] forks = new double[1 + random.nextInt(4)][];
        Arrays.setAll(
                forks,
                fork -> random.doubles(4, level, 1.3 * level)
                        .map(ns -> throughput ? 2 / ns : ns)
                        .toArray());
        return throughput ? new Runs(Mode.THROUGHPUT, "ops/ns", 2, forks) : Runs.averageTime(forks);
    }
}
