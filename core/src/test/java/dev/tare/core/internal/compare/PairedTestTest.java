package dev.tare.core.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Runs;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stopping rule of {@code ab}, on seeded simulations. */
class PairedTestTest {
    private static final BenchmarkId ID = new BenchmarkId("a.B.c", Mode.AVERAGE_TIME, Map.of(), 1);
    private static final Difference SOUND = new Difference(0, 0, 1, 0, 0, true, true, List.of());
    private static final int TRIALS = 2_000;

    private final Random random = new Random(1);

    private record Ending(Change change, int pairs) {}

    /** Pairs whose log ratios scatter by {@code spread}, and in which the fork launched second is 0.5% slower. */
    private Ending trial(double ratio, double spread, int mostPairs, double threshold, int suiteSize) {
        PairedTest test = new PairedTest(ID, threshold, Confidence.DEFAULT, suiteSize);
        for (int pair = 1; pair <= mostPairs; pair++) {
            double log = Math.log(ratio) + spread * random.nextGaussian() + (pair % 2 == 0 ? 0.005 : -0.005);
            Optional<Change> decided =
                    test.add(new ForkPair(log, log + spread * random.nextGaussian(), 100, SOUND, true), "ns/op");
            if (decided.isPresent()) {
                return new Ending(decided.get(), pair);
            }
        }
        return new Ending(test.conclude(), mostPairs);
    }

    private static double share(Supplier<Ending> trial, Predicate<Ending> test) {
        return Stream.generate(trial).limit(TRIALS).filter(test).count() / (double) TRIALS;
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 12, 100})
    void howeverOftenItLooksFalseAlarmsStayWithinTheErrorRate(int mostPairs) {
        // With no threshold to hide behind, every interval that misses is an alarm.
        assertThat(share(
                        () -> trial(1, 0.05, mostPairs, 0, 1),
                        end -> end.change().verdict().isChange()))
                .isBetween(0.005, 0.05);
    }

    @Test
    void aSuiteSharesOneErrorRate() {
        assertThat(share(
                        () -> trial(1, 0.05, 12, 0, 20),
                        end -> end.change().verdict().isChange()))
                .isLessThan(0.05 / 20 * 1.5);
    }

    @Test
    void theIntervalAtWhichItStopsCoversTheTruth() {
        assertThat(share(
                        () -> trial(1.02, 0.01, 30, 0.01, 1),
                        end -> end.change().ratio().low() <= 1.02
                                && 1.02 <= end.change().ratio().high()))
                .isGreaterThan(0.95);
    }

    @Test
    void findsTwoPercentInTwelvePairsAndTenPercentInSix() {
        assertThat(share(
                        () -> trial(1.02, 0.01, 12, 0.01, 1),
                        end -> end.change().verdict() == Verdict.REGRESSED))
                .isGreaterThan(0.95);
        assertThat(share(
                        () -> trial(1 / 1.1, 0.01, 12, 0.01, 1),
                        end -> end.change().verdict() == Verdict.IMPROVED && end.pairs() <= 6))
                .isGreaterThan(0.99);
    }

    @Test
    void aPairThatTheMachineSpoiledDoesNotHideAChange() {
        PairedTest test = new PairedTest(ID, 0.01, Confidence.DEFAULT, 1);
        for (double log : new double[] {0.02, -0.3, 0.025, 0.015, 0.01, 0.03, 0.02, 0.018, 0.018}) {
            test.add(new ForkPair(log, log, 100, SOUND, true), "ns/op");
        }

        assertThat(test.conclude().verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(Math.log(test.conclude().ratio().score())).isCloseTo(0.018, within(1e-12));
    }

    @Test
    void theTrimmedIntervalHasItsKnownWidth() {
        // Pulled in, the values are 2, 2, 3, 4, 5, 5. Their squares add up to 9.5, and t is 4.3027 for 2 degrees.
        Estimate mean = Confidence.DEFAULT.trimmedMean(new double[] {100, 2, 3, 4, 5, -7}, 1);

        assertThat(mean.score()).isEqualTo(3.5);
        assertThat(mean.low() + mean.high()).isCloseTo(7, within(1e-12));
        assertThat(mean.high() - 3.5).isCloseTo(4.3027 * Math.sqrt(9.5 / 12), within(1e-3));
    }

    @Test
    void onePairDecidesNothing() {
        Change change = trial(2, 0, 1, 0.01, 1).change();

        assertThat(change.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(change.caveats()).containsExactly(Caveat.ONE_PAIR);
    }

    private static Result fork(IntToDoubleFunction turn) {
        return Runs.averageTime(IntStream.range(0, 40).mapToDouble(turn).toArray())
                .result();
    }

    @Test
    void aSteadyDriftCancels() {
        // In the order ABBA, the base has the slots 0, 3, 4, 7... and the other side 1, 2, 5, 6...
        ForkPair pair = ForkPair.of(fork(i -> 100 + 2 * i + i % 2), fork(i -> 1.02 * (100 + 2 * i + 1 - i % 2)), true);

        assertThat(Math.exp(pair.typical())).isCloseTo(1.02, within(1e-12));
    }

    @Test
    void turnsThatTheMachineSlowedDoNotCount() {
        ForkPair pair = ForkPair.of(fork(i -> i % 5 == 0 ? 180 : 100), fork(i -> i < 30 ? 184 : 102), true);

        assertThat(Math.exp(pair.typical())).isCloseTo(1.02, within(1e-12));
    }

    @Test
    void aCostThatLiesInRareTurnsIsNotCalledUnchanged() {
        PairedTest test = new PairedTest(ID, 0.01, Confidence.DEFAULT, 1);
        Optional<Change> decided = Optional.empty();
        for (int pair = 0; pair < 12 && decided.isEmpty(); pair++) {
            double stall = 400 + 100 * random.nextGaussian();
            decided = test.add(ForkPair.of(fork(i -> 100), fork(i -> i == 7 ? 100 + stall : 100), true), "ns/op");
        }

        assertThat(decided.orElseThrow().verdict()).isEqualTo(Verdict.REGRESSED);
        assertThat(decided.orElseThrow().caveats()).containsExactly(Caveat.RARE_STALLS);
        assertThat(decided.orElseThrow().ratio().score()).isCloseTo(1.1, within(0.03));
    }
}
