package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.InProcess;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import dev.tare.jmh.internal.probe.agent.Agent;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Carries out a {@link CheckTask}. */
public final class CheckProbe {
    private static final int MOST_SHOTS = 16;

    /** The first benchmark of a JVM also waits for JMH to be loaded and instrumented. */
    private static final long COLD_START_MILLIS = 8_000;

    private final WorkRewriter rewriter = new WorkRewriter();
    private final RetainedSize retained = new RetainedSize(Agent.instrumentation());

    private CheckProbe() {}

    /** Returns early after a benchmark that is still running, since only the end of this JVM can stop it. */
    public static Boolean perform(CheckTask task) throws IOException {
        long deadline = System.nanoTime() + task.budget().toNanos();
        CheckProbe probe = new CheckProbe();
        probe.rewriter.install(Agent.instrumentation());
        for (int place = task.first(); place < task.cases().size() && System.nanoTime() - deadline < 0; place++) {
            CheckTask.Case called = task.cases().get(place);
            Files.write(task.started(place), new byte[0]);
            FutureTask<CheckTask.Answer> answer = new FutureTask<>(() -> probe.count(called));
            new Thread(answer, "tare-check").start();
            long millis = task.limit().toMillis() + (place == task.first() ? COLD_START_MILLIS : 0);
            try {
                ProbeFiles.write(task.file(place), answer.get(millis, TimeUnit.MILLISECONDS));
            } catch (TimeoutException | InterruptedException e) {
                ProbeFiles.write(
                        task.file(place),
                        new CheckTask.Answer(
                                null,
                                "its set-up and first calls took more than "
                                        + task.limit().toSeconds() + " s"));
                return false;
            } catch (ExecutionException e) {
                ProbeFiles.write(task.file(place), new CheckTask.Answer(null, "it threw " + ProbeFiles.rootCause(e)));
            }
        }
        return true;
    }

    /** A first trial loads and links the classes, so that the first call of the second does only its own work. */
    private CheckTask.Answer count(CheckTask.Case called) throws RunnerException {
        trial(called, 1);
        CallRecorder recorder = trial(called, Long.MAX_VALUE);
        return recorder.calls() == 0
                ? new CheckTask.Answer(null, "its loop could not be instrumented")
                : new CheckTask.Answer(recorder.counts(), "");
    }

    private CallRecorder trial(CheckTask.Case called, long mostCalls) throws RunnerException {
        CallRecorder recorder = new CallRecorder(retained, rewriter, mostCalls);
        CallRecorder.use(recorder);
        ChainedOptionsBuilder options = InProcess.options(called.benchmark(), called.params(), Mode.SingleShotTime)
                .threads(1)
                .warmupIterations(0)
                .measurementIterations(called.shot() > 0 && mostCalls > 1 ? Math.max(1, MOST_SHOTS / called.shot()) : 1)
                .measurementBatchSize(called.shot() > 0 ? called.shot() : Integer.MAX_VALUE)
                .timeout(TimeValue.days(1));
        try {
            new Runner(options.build()).run();
        } finally {
            WorkCounter.counted = null;
        }
        return recorder;
    }
}
