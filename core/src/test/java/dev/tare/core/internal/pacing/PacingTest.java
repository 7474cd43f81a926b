package dev.tare.core.internal.pacing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.stats.Confidence;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans for made-up forks, whose cost and length follow from their schedule. */
class PacingTest {
    private static final long MS = 1_000_000;
    private static final long LAUNCH = 300 * MS;

    private record Round(Schedule schedule, boolean settled, long ns) {}

    /** Runs a plan to its end, on forks whose cost and JIT activity are functions of their age in seconds. */
    private static List<Round> rounds(
            Schedule given, int seconds, long fixtureNs, DoubleUnaryOperator cost, DoubleUnaryOperator jit) {
        Pacing pacing = new Pacing(Pacing.Style.ALONE, given, false, Duration.ofSeconds(seconds));
        List<Round> rounds = new ArrayList<>();
        for (Optional<Schedule> next = pacing.next(); next.isPresent(); next = pacing.next()) {
            Schedule schedule = next.get();
            List<Trace.Step> steps = new ArrayList<>();
            long age = 0;
            for (int i = 0; i < schedule.warmups() + schedule.iterations(); i++) {
                long wall = fixtureNs + (i < schedule.warmups() ? schedule.warmupNs() : schedule.iterationNs());
                steps.add(new Trace.Step(cost.applyAsDouble(age / 1e9), wall, jit.applyAsDouble(age / 1e9)));
                age += wall;
            }
            boolean probe = pacing.isProbing();
            boolean settled = pacing.saw(schedule, List.of(new Trace(steps, schedule.warmups())), LAUNCH + age);
            if (!probe) {
                rounds.add(new Round(schedule, settled, LAUNCH + age));
            }
        }
        return rounds;
    }

    @Test
    void aSteadyBenchmarkGetsOneLongForkAndThenShortOnesWithinTheBudget() {
        List<Round> rounds = rounds(Schedule.OWN, 25, 0, age -> 10, age -> 0);

        assertThat(rounds).allMatch(Round::settled).hasSizeGreaterThan(10);
        assertThat(rounds).extracting(round -> round.schedule().warmups()).startsWith(30, 4, 4);
        assertThat(rounds.stream().mapToLong(Round::ns).sum()).isBetween(22_000 * MS, 25_000 * MS);
    }

    @Test
    void warmUpGrowsUntilItOutlastsTheSlowStart() {
        List<Round> rounds = rounds(Schedule.OWN, 60, 0, age -> age < 3.4 ? 30 : 10, age -> 0);

        assertThat(Pacing.usable(rounds, Round::settled))
                .hasSizeGreaterThan(4)
                .allMatch(round -> round.schedule().warmups() > 34);
    }

    @Test
    void aPlateauIsNotSteadyWhileTheJitIsBusy() {
        List<Round> rounds = rounds(Schedule.OWN, 60, 0, age -> age < 5 ? 30 : 10, age -> age < 5 ? 1 : 0);

        assertThat(Pacing.usable(rounds, Round::settled))
                .hasSizeGreaterThan(2)
                .allMatch(round -> round.schedule().warmups() > 50);
    }

    @Test
    void aCostThatKeepsGrowingNeverSettles() {
        assertThat(rounds(Schedule.OWN, 25, 0, age -> 1 + age, age -> 0))
                .isNotEmpty()
                .noneMatch(Round::settled);
    }

    @Test
    void iterationsGrowToOutweighTheirFixtures() {
        assertThat(rounds(Schedule.OWN, 60, 150 * MS, age -> 10, age -> 0))
                .allMatch(round -> round.schedule().iterationNs() == 400 * MS);
    }

    @Test
    void whatTheUserFixedStaysFixed() {
        Schedule given = new Schedule(3, 50 * MS, 7, 20 * MS);

        assertThat(rounds(given, 5, 0, age -> 10, age -> 0))
                .extracting(Round::schedule)
                .containsOnly(given);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.005, 0.015, 0.025, 0.04})
    void aScoreThatIsCalledPreciseIsWithinTheTarget(double spread) {
        Random random = new Random(1);
        Precision precision = new Precision(0.02, Confidence.DEFAULT);
        int stopped = 0;
        int wrong = 0;
        for (int trial = 0; trial < 2_000; trial++) {
            double[] forks = DoubleStream.generate(() -> 1 + spread * random.nextGaussian())
                    .limit(60)
                    .toArray();
            int count = 1;
            while (count <= forks.length && !precision.isMet(Arrays.copyOf(forks, count))) {
                count++;
            }
            if (count <= forks.length) {
                stopped++;
                wrong += Math.abs(StatUtils.mean(forks, 0, count) - 1) > 0.02 ? 1 : 0;
            }
        }

        assertThat(stopped).isGreaterThan(1_900);
        assertThat(wrong).isLessThanOrEqualTo(stopped / 20);
    }
}
