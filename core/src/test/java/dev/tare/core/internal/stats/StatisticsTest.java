package dev.tare.core.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    @Test
    void summaryOfKnownValues() {
        Summary summary = Summary.of(new double[] {9, 1, 2, 3, 4, 5, 6, 7, 8, 20, 100});

        assertThat(summary.median()).isEqualTo(6);
        assertThat(summary.q1()).isEqualTo(3.5);
        assertThat(summary.q3()).isEqualTo(8.5);
        assertThat(summary.mad()).isEqualTo(3);
        assertThat(summary.winsorizedMean()).isCloseTo(86 / 11.0, within(1e-12));
        assertThat(summary.relativeDeviation()).isCloseTo(Math.sqrt(821) / 15, within(1e-12));
        assertThat(summary.mildOutliers()).isEqualTo(1);
        assertThat(summary.severeOutliers()).isEqualTo(1);
    }

    @Test
    void theIntervalComesFromForksAndFallsBackOnIterations() {
        Iterations forks = Iterations.of(new double[] {0, 2}, new double[] {2, 2}, new double[] {3, 3});
        Iterations oneFork = Iterations.of(new double[] {1, 2, 3});

        assertThat(Basis.of(forks)).isEqualTo(Basis.FORKS);
        assertThat(Basis.of(oneFork)).isEqualTo(Basis.WITHIN_FORK);
        assertThat(Confidence.DEFAULT.margin(forks)).isCloseTo(4.302653 / Math.sqrt(3), within(1e-5));
        assertThat(new Confidence(0.99).margin(oneFork)).isCloseTo(9.924843 / Math.sqrt(3), within(1e-5));
        assertThat(Confidence.DEFAULT.margin(Iterations.of(new double[] {1}))).isNaN();
    }

    @Test
    void intervalsCoverTheTruthAsOftenAsTheySayWhenForksDiffer() {
        Random random = new Random(5);
        int covered = 0;
        for (int trial = 0; trial < 4000; trial++) {
            double[][] forks = new double[4][5];
            for (double[] fork : forks) {
                double level = 100 + 5 * random.nextGaussian();
                Arrays.setAll(fork, i -> level + random.nextGaussian());
            }
            Iterations values = Iterations.of(forks);
            covered += Math.abs(values.mean() - 100) <= Confidence.DEFAULT.margin(values) ? 1 : 0;
        }
        assertThat(covered / 4000.0).isBetween(0.935, 0.965);
    }

    @Test
    void aTrendIgnoresTheLevelsOfTheForks() {
        Trend trend = Trend.of(Iterations.of(new double[] {1, 2.1, 3}, new double[] {101, 101.9, 103}))
                .orElseThrow();

        assertThat(trend.change()).isCloseTo(2, within(1e-9));
        assertThat(trend.p()).isLessThan(0.001);
    }

    @Test
    void loneTailCountsOnlySingleSamplesAboveThe99thPercentile() {
        SampleCounts tally = new SampleCounts(new double[] {10, 30, 500, 2030}, new long[] {1, 996, 2, 1});

        assertThat(tally.loneTail()).isEqualTo(2);
    }

    @Test
    void shiftingMovesTheRestFurtherForSamplesThatHitTheFloor() {
        SampleCounts tally = new SampleCounts(new double[] {20, 40}, new long[] {1, 1});

        assertThat(tally.shiftedTo(25, 1)).isEqualTo(new SampleCounts(new double[] {15, 35}, new long[] {1, 1}));
        assertThat(tally.shiftedTo(3, 1)).isEqualTo(new SampleCounts(new double[] {1, 5}, new long[] {1, 1}));
    }

    @Property(seed = "4")
    void shiftingReachesTheMeanAndKeepsToTheFloor(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(20);
        SampleCounts tally = new SampleCounts(
                random.doubles(size, 0, 100).sorted().toArray(),
                random.longs(size, 1, 50).toArray());
        double mean = Math.max(1, tally.mean() - 27);

        SampleCounts shifted = tally.shiftedTo(mean, 1);

        assertThat(shifted.mean()).isCloseTo(mean, within(1e-9));
        assertThat(shifted.quantile(0)).isGreaterThanOrEqualTo(1);
        assertThat(shifted.total()).isEqualTo(tally.total());
    }

    @Test
    void aTimesIntervalIsOnARatioScaleAndNeverReachesZero() {
        // The logs lie log(2) either side of their mean, and t is 4.3027 for two degrees of freedom.
        Estimate interval = Confidence.DEFAULT.interval(
                176, Iterations.of(new double[] {75}, new double[] {150}, new double[] {300}));
        double factor = Math.pow(2, 4.302653 / Math.sqrt(3));

        assertThat(interval.low()).isCloseTo(176 / factor, within(1e-3));
        assertThat(interval.high()).isCloseTo(176 * factor, within(1e-3));
    }
}
