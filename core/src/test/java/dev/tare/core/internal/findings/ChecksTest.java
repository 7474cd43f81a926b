package dev.tare.core.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Runs;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.wire.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksTest {
    private static List<String> codes(Runs runs) {
        return runs.result().findings().stream().map(Finding::code).toList();
    }

    private static double[] fork(double... scores) {
        return scores;
    }

    @Test
    void timerOverheadGivesTheShareOfTheClock() {
        Finding finding =
                Runs.averageTime(Runs.steady(36)).windows(1).result().findings().get(0);

        assertThat(finding.code()).isEqualTo("timer-overhead");
        assertThat(finding.evidence()).containsEntry("share", 0.75).containsEntry("biasNs", 27.0);
        assertThat(finding.message()).contains("27.0 ns of the raw 36.0 ns", "75%", "Level.Invocation", "Inputs");
        assertThat(codes(Runs.averageTime(Runs.steady(1000)).windows(1))).isEmpty();
    }

    @Test
    void pausedTimeNeitherHidesTheClockNorLooksUnsteady() {
        Iterations paused = Iterations.of(fork(5000, 4000, 3000, 2000, 1000));
        Result result = Runs.averageTime(fork(5036, 4036, 3036, 2036, 1036))
                .windows(1)
                .with(Labels.PAUSED, paused)
                .result();

        assertThat(result.findings())
                .singleElement()
                .satisfies(found -> assertThat(found.message()).contains("75%", "Inputs"));
    }

    @Test
    void aFindingAboutAMemberNamesIt() {
        Result result = new Runs(Mode.AVERAGE_TIME, "ns/op", 2, Runs.steady(30))
                .member("read", 1, 40, 1)
                .member("write", 1, 20, 0)
                .result();

        assertThat(result.findings())
                .singleElement()
                .satisfies(found -> assertThat(found.message()).startsWith("read: "));
    }

    @Test
    void belowResolution() {
        assertThat(codes(Runs.averageTime(Runs.steady(27.5)).windows(1)))
                .containsExactly("timer-overhead", "below-resolution");
    }

    @Test
    void likeEmptyGoesByCostPerThread() {
        assertThat(codes(Runs.averageTime(Runs.steady(0.31)).with(Labels.EMPTY, 0.75)))
                .containsExactly("like-empty");
        assertThat(codes(Runs.averageTime(Runs.steady(1.1)).with(Labels.EMPTY, 0.75)))
                .isEmpty();
        assertThat(codes(new Runs(Mode.THROUGHPUT, "ops/ns", 1, Runs.steady(2)).with(Labels.EMPTY, 0.75)))
                .containsExactly("like-empty");
        assertThat(codes(new Runs(Mode.THROUGHPUT, "ops/ns", 2, Runs.steady(2)).with(Labels.EMPTY, 0.75)))
                .isEmpty();
    }

    @Test
    void unsteadyTellsWarmingUpFromDrifting() {
        Result warming = Runs.averageTime(fork(150, 139, 121, 112, 100)).result();
        Result drifting = new Runs(Mode.THROUGHPUT, "ops/s", 1, fork(150, 139, 121, 112, 100)).result();

        assertThat(warming.findings())
                .singleElement()
                .satisfies(found -> assertThat(found.message()).contains("falls", "-wi"));
        assertThat(drifting.findings())
                .singleElement()
                .satisfies(found -> assertThat(found.message()).contains("rises"));
    }

    @Test
    void unsteadySeesASlowStartInMostForksButNotOneHiccup() {
        double[] slow = fork(400, 101, 99, 100, 102);
        double[] fine = fork(100, 101, 99, 100, 102);

        assertThat(codes(Runs.averageTime(slow))).containsExactly("unsteady");
        assertThat(codes(Runs.averageTime(slow, fine, fine))).isEmpty();
    }

    @Test
    void forksDisagreeIsNotAlsoCalledMultimodal() {
        assertThat(codes(Runs.averageTime(fork(100, 101, 99, 100, 102), fork(150, 151, 149, 152, 150))))
                .containsExactly("forks-disagree");
        assertThat(codes(Runs.averageTime(fork(100, 100, 100), fork(150, 150, 150))))
                .containsExactly("forks-disagree");
    }

    @Test
    void multimodalIterations() {
        assertThat(codes(Runs.averageTime(fork(100, 201, 99, 200, 102, 198, 203, 101, 100, 199))))
                .containsExactly("multimodal");
    }

    @Test
    void multimodalSamplesButNotTheStepsOfTheClock() {
        assertThat(codes(Runs.sampled(Map.of(1000.0, 350L, 1010.0, 350L, 5000.0, 300L))
                        .clock()))
                .containsExactly("multimodal");
        assertThat(codes(Runs.sampled(Map.of(20.0, 500L, 30.0, 500L)).clock())).isEmpty();
    }

    @Test
    void sampledTail() {
        Runs runs = Runs.sampled(Map.of(1027.0, 100L)).windows(1);

        assertThat(codes(runs.with(Labels.TAIL, 400))).containsExactly("sampled-tail");
        assertThat(codes(runs.with(Labels.TAIL, 40))).isEmpty();
    }

    @Test
    void fewSamples() {
        assertThat(codes(Runs.averageTime(fork(100, 101)))).containsExactly("few-samples");
        assertThat(codes(Runs.sampled(Map.of(1e6, 4L)))).containsExactly("few-samples");
    }

    @Test
    void cpuQuota() {
        Runs runs = new Runs(Mode.AVERAGE_TIME, "ns/op", 2, Runs.steady(100));

        assertThat(codes(runs.with(Labels.CPUS, 1.5))).containsExactly("cpu-quota");
        assertThat(codes(runs.with(Labels.CPUS, 2))).isEmpty();
    }

    @Test
    void notForked() {
        assertThat(codes(Runs.averageTime(Runs.steady(100)).forks(0))).containsExactly("not-forked");
    }

    /** Forks that vary by 3%, iterations by 5%, and one iteration in thirty slowed by a third. */
    @ParameterizedTest
    @CsvSource({"1,5", "1,20", "3,5", "5,10"})
    void soundBenchmarksOnANoisyMachineRarelyGetAFinding(int forks, int iterations) {
        Random random = new Random(forks * 100L + iterations);
        int flagged = 0;
        for (int trial = 0; trial < 500; trial++) {
            double[][] scores = new double[forks][iterations];
            for (double[] fork : scores) {
                double level = 100 * Math.exp(0.03 * random.nextGaussian());
                Arrays.setAll(
                        fork,
                        i -> level * Math.exp(0.05 * random.nextGaussian()) * (random.nextInt(30) == 0 ? 1.33 : 1));
            }
            flagged += codes(Runs.averageTime(scores).windows(0)).isEmpty() ? 0 : 1;
        }
        assertThat(flagged).isLessThanOrEqualTo(10);
    }

    private static Runs busy(double compilingMs, double growthMb, double kernelMs) {
        return Runs.averageTime(Runs.steady(100))
                .with(Labels.WALL, 1_000)
                .with(Labels.COMPILING, compilingMs)
                .with(Labels.FAULTS, growthMb * 244)
                .with(Labels.GROWTH, growthMb)
                .with(Labels.KERNEL, kernelMs);
    }

    @Test
    void compilingAndNewMemoryAreNamedOnlyWhereTheyCostSomething() {
        assertThat(busy(300, 0, 0).result().findings())
                .singleElement()
                .satisfies(found -> assertThat(found.code() + found.message())
                        .contains("still-compiling", "1.50 s", "5.00 s", "-wi"));
        assertThat(busy(0, 300, 600).result().findings())
                .singleElement()
                .satisfies(found -> assertThat(found.code() + found.message())
                        .contains("page-faults", "1500 MB", "60%", "AlwaysPreTouch"));
        assertThat(Stream.of(busy(20, 1, 0), busy(0, 300, 10), busy(0, 0, 900)))
                .allMatch(runs -> codes(runs).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 400, true", "2, 4, 400, false", "2, 4, 600, true", "2, 2, 900, false", "2, 2, 1100, true"})
    void severalThreadsAndBusyProcessorsAllowForMoreCompilingOfTheHarness(
            int threads, double cpus, double forkMs, boolean named) {
        Runs runs = new Runs(Mode.AVERAGE_TIME, "ns/op", threads, Runs.steady(100))
                .with(Labels.CPUS, cpus)
                .with(Labels.WALL, 300)
                .with(Labels.COMPILING, forkMs / 5);

        assertThat(codes(runs).contains("still-compiling")).isEqualTo(named);
    }

    @Test
    void aMachineThatSlowedDownIsSaidOnceInPlaceOfForksThatDisagree() {
        Iterations reads = Iterations.of(fork(26, 26, 26), fork(31, 31, 31));
        Result slowed = Runs.averageTime(fork(100, 101, 99), fork(150, 151, 149))
                .with(Labels.READ, reads)
                .result();
        Result lottery = Runs.averageTime(fork(100, 101, 99), fork(400, 401, 399))
                .with(Labels.READ, reads)
                .result();

        List<Finding> findings = NoisyMachine.once(List.of(slowed, slowed, lottery)).stream()
                .flatMap(result -> result.findings().stream())
                .toList();

        assertThat(findings).extracting(Finding::code).containsExactly("noisy-machine", "forks-disagree");
        assertThat(findings.get(0).message()).contains("19%", "2 benchmarks");
    }

    @Test
    void likeEmptyHoldsWhileTheMachineIsSlowForMostIterations() {
        assertThat(codes(Runs.averageTime(fork(0.9, 0.95, 0.6, 0.9, 0.92)).with(Labels.EMPTY, 0.75)))
                .contains("like-empty");
    }
}
