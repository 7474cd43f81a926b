package dev.tare.core.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
    /** A clock that advances in steps, and whose reads take {@code costNs} with a quarter of that in jitter. */
    private static LongSupplier clock(double stepNs, double costNs) {
        Random random = new Random(1);
        double[] now = {0};
        return () -> {
            now[0] += costNs * (0.75 + random.nextDouble() / 2) + (random.nextInt(500) == 0 ? 20_000 : 0);
            return (long) (Math.floor(now[0] / stepNs) * stepNs);
        };
    }

    @ParameterizedTest
    @CsvSource({"1,27", "2,27", "10,27", "10.02,27", "10,200", "41.667,15", "100,25", "1000,30", "1000000,30"})
    void findsTheStepEvenWhenAReadTakesLonger(double stepNs, double costNs) {
        assertThat(ClockStep.of(clock(stepNs, costNs))).isCloseTo(stepNs, within(1.0 - 1e-9));
    }

    @Test
    void theRobustMeanIsAMeanAndNotAStepOfTheClock() {
        double[] timings = {20, 30, 30, 30, 20, 30, 30, 20, 30, 30, 5000, -1};

        assertThat(RobustMean.of(timings, 11).value()).isEqualTo(27);
    }

    @Test
    void theRobustMeanKeepsTheRareTicksOfACoarseClock() {
        assertThat(RobustMean.of(new double[] {0, 0, 0, 100, 0, 0, 100, 0}, 8).value())
                .isEqualTo(25);
    }

    @Test
    void hiddenWorkIsWhatTheChainLosesAndTheErrorWhatTheAtomicGains() {
        LoopTimings rounds = new LoopTimings();
        rounds.add(28, 27, 38, 27 + 38 - 12, 6, 27 + 6 + 2);

        assertThat(rounds.calibration(10)).isEqualTo(new Calibration(28, 10, 27, 2, 12));
    }

    @Test
    void theErrorHasAFloorAndHiddenWorkIsNeverNegative() {
        LoopTimings rounds = new LoopTimings();
        rounds.add(20, 20, 38, 60, 6, 26);

        assertThat(rounds.calibration(1)).isEqualTo(new Calibration(20, 1, 20, 1, 0));
    }
}
