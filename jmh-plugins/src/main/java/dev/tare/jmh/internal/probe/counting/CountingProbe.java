package dev.tare.jmh.internal.probe.counting;

import dev.tare.jmh.internal.exchange.task.CountTask;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs a benchmark whose loops have been rewritten for counting. */
public record CountingProbe(CountTask task) {
    private static final int TRIAL_SHOTS = 4;

    public CountTask.Answer count() throws RunnerException {
        if (task.benchmark().getMode() != Mode.SingleShotTime) {
            return run(0, 0, 1);
        }
        // JMH must be told the iterations in advance, so short trials first find out how many there is time for.
        int shot = task.benchmark().getMeasurement().getBatchSize();
        long deadline = System.nanoTime() + task.warmTime().toNanos();
        int shots = 1;
        for (boolean time = true; time && shots < CountingWarmUp.ENOUGH_RUNS; ) {
            long start = System.nanoTime();
            run(shot, -1, shots);
            long now = System.nanoTime();
            time = shots == 1 || 2 * TRIAL_SHOTS * (now - start) < deadline - now;
            shots *= TRIAL_SHOTS;
        }
        shots = Math.min(shots, CountingWarmUp.ENOUGH_RUNS);
        return run(shot, shots, shots + CountingDriver.DISCARDED + CountingDriver.KEPT);
    }

    private CountTask.Answer run(int shot, int warmShots, int iterations) throws RunnerException {
        CountingDriver rounds = new CountingDriver(new CountingDriver.Plan(
                task.benchmark().getThreads(), shot, warmShots, task.warmTime(), Path.of(task.dumps())));
        CountingDriver.use(rounds);
        new Runner(task.options(Mode.SingleShotTime)
                        .warmupIterations(0)
                        .measurementIterations(iterations)
                        .timeout(TimeValue.days(1))
                        .build())
                .run();
        return rounds.answer();
    }
}
