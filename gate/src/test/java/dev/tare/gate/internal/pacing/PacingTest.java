package dev.tare.gate.internal.pacing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.findings.Precision;
import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.stats.Confidence;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans for made-up forks on a made-up clock. */
class PacingTest {
    private static final long MS = Turns.MS;
    private static final DoubleUnaryOperator NONE = age -> 0;
    private static final DoubleUnaryOperator FLAT = age -> 10;

    private final StringBuilder order = new StringBuilder();
    private long now;
    private long gapNs;
    private double faults;

    /** A fork whose cost, compiler's share and paging share are functions of the seconds that it has run. */
    private Function<Step, Turn> fork(
            String name, DoubleUnaryOperator cost, DoubleUnaryOperator jit, DoubleUnaryOperator paging) {
        long[] ranNs = {0};
        return step -> {
            double age = ranNs[0] / 1e9;
            long ns = step.lengthNs();
            ranNs[0] += ns;
            now += ns + gapNs;
            order.append(name);
            double costNs = cost.applyAsDouble(age);
            double pagingNs = ns * paging.applyAsDouble(age);
            return new Turn(
                    step.kind() != Step.Kind.WARM_UP,
                    costNs,
                    costNs,
                    ns / costNs,
                    0,
                    ns,
                    ns + gapNs,
                    new JvmActivity(ns, ns * jit.applyAsDouble(age), faults, pagingNs, pagingNs),
                    false,
                    step.kind() == Step.Kind.MEASURE_LAST);
        };
    }

    private Pacing pacing(Schedule given, int seconds) {
        return new Pacing(Pacing.Style.PAIRED, given, false, Duration.ofSeconds(seconds), () -> now);
    }

    /** The second fork's trace, beside a first that is steady from the start. */
    private Trace beside(Pacing pacing, boolean extended, Function<Step, Turn> fork) {
        Pacing.Round round = pacing.begin(Double.POSITIVE_INFINITY);
        Trace trace = round.run(List.of(fork("A", FLAT, NONE, NONE), fork), extended, warm -> {})
                .get(1);
        round.end();
        return trace;
    }

    private Trace beside(DoubleUnaryOperator cost, DoubleUnaryOperator jit, DoubleUnaryOperator paging) {
        return beside(pacing(Schedule.OWN, 60), false, fork("B", cost, jit, paging));
    }

    private static double measuredSeconds(Trace trace) {
        return Turn.activity(trace.measured()).wallNs() / 1e9;
    }

    @Test
    void aSteadyForkIsMeasuredAfterAShortQuiet() {
        Trace trace = beside(FLAT, NONE, NONE);

        assertThat(trace.steady()).isTrue();
        assertThat(trace.warmUpNs()).isEqualTo(90 * MS + 300 * MS);
        assertThat(measuredSeconds(trace)).isEqualTo(0.5);
        assertThat(trace.measured().get(49).last()).isTrue();
    }

    @Test
    void aPlateauIsNotSteadyWhileTheCompilerIsBusyOrTheHeapGrows() {
        DoubleUnaryOperator early = age -> age < 5 ? 0.5 : 0;
        for (Trace trace :
                List.of(beside(age -> age < 5 ? 30 : 10, early, NONE), beside(age -> age < 5 ? 30 : 10, NONE, early))) {
            assertThat(trace.steady()).isTrue();
            assertThat(trace.warmUpNs()).isBetween(5_740.0 * MS, 6_000.0 * MS);
            assertThat(trace.measured()).extracting(Turn::costNs).containsOnly(10.0);
        }
    }

    @Test
    void withoutTheKernelsFiguresItWarmsUpLonger() {
        faults = Double.NaN;

        assertThat(beside(FLAT, NONE, NONE).warmUpNs()).isBetween(3_000.0 * MS, 3_400.0 * MS);
    }

    @Test
    void aForkThatNeverSettlesOrIsDisturbedLaterIsNotSteady() {
        assertThat(beside(age -> Math.exp(3 * age), NONE, NONE).steady()).isFalse();
        assertThat(now).isLessThan(37_000 * MS);
        assertThat(beside(FLAT, NONE, age -> age > 0.5 ? 0.5 : 0).steady()).isFalse();
    }

    @Test
    void anExtendedOrNoisyPairIsMeasuredForLonger() {
        assertThat(measuredSeconds(beside(pacing(Schedule.OWN, 90), true, fork("B", FLAT, NONE, NONE))))
                .isCloseTo(6, within(0.05));
        assertThat(measuredSeconds(beside(age -> age % 0.45 < 0.05 ? 100 : 10, NONE, NONE)))
                .isGreaterThan(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 500})
    void theBudgetHoldsHoweverLongTheGapsBetweenTurnsAre(int gapMs) {
        gapNs = gapMs * MS;
        Pacing pacing = pacing(Schedule.OWN, 10);
        while (pacing.hasTime()) {
            beside(pacing, false, fork("B", FLAT, NONE, NONE));
        }

        assertThat(now).isBetween(6_000 * MS, 13_000 * MS);
    }

    @Test
    void turnsGrowToOutweighTheirFixtures() {
        gapNs = 100 * MS;

        assertThat(beside(FLAT, NONE, NONE).schedule().iterationNs()).isEqualTo(320 * MS);
    }

    @Test
    void whatTheUserFixedStaysFixedAndTheOrderIsBalanced() {
        Schedule given = new Schedule(2, 50 * MS, 4, 30 * MS);

        assertThat(beside(pacing(given, 5), true, fork("B", FLAT, NONE, NONE)).schedule())
                .isEqualTo(given);
        assertThat(order).hasToString("ABBA" + "ABBAABBA");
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
