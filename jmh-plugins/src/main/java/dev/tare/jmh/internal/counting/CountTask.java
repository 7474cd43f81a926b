package dev.tare.jmh.internal.counting;

import dev.tare.core.internal.counting.Flaw;
import dev.tare.core.internal.counting.Round;
import dev.tare.jmh.internal.side.SideTask;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * The side run's part of a count.
 *
 * @param dumps what Callgrind names its files after
 */
record CountTask(BenchmarkParams benchmark, Duration warmTime, String dumps) implements SideTask<CountTask.Answer> {
    private static final int TRIAL_SHOTS = 4;

    /** The rounds in the order of their dumps, which those of the {@link Blank} follow. */
    record Answer(List<Round> rounds, Map<Flaw, Double> flaws) implements Serializable {}

    @Override
    public Answer perform() throws RunnerException {
        if (benchmark.getMode() != Mode.SingleShotTime) {
            return run(0, 0, 1);
        }
        // JMH must be told the iterations in advance, so short trials first find out how many there is time for.
        int shot = benchmark.getMeasurement().getBatchSize();
        long deadline = System.nanoTime() + warmTime.toNanos();
        int shots = 1;
        for (boolean time = true; time && shots < WarmUp.ENOUGH_RUNS; ) {
            long start = System.nanoTime();
            run(shot, -1, shots);
            long now = System.nanoTime();
            time = shots == 1 || 2 * TRIAL_SHOTS * (now - start) < deadline - now;
            shots *= TRIAL_SHOTS;
        }
        shots = Math.min(shots, WarmUp.ENOUGH_RUNS);
        return run(shot, shots, shots + Rounds.DISCARDED + Rounds.KEPT);
    }

    private Answer run(int shot, int warmShots, int iterations) throws RunnerException {
        Rounds rounds = new Rounds(new Rounds.Plan(benchmark.getThreads(), shot, warmShots, warmTime, Path.of(dumps)));
        Rounds.use(rounds);
        new Runner(options(Mode.SingleShotTime)
                        .warmupIterations(0)
                        .measurementIterations(iterations)
                        .timeout(TimeValue.days(1))
                        .build())
                .run();
        return rounds.answer();
    }
}
