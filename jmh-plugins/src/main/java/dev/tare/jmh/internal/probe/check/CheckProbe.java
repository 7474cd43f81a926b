package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Carries out a {@link CheckTask}. */
public final class CheckProbe {

    /** The first benchmark of a JVM also waits for JMH to be loaded and instrumented. */
    private static final long COLD_START_MILLIS = 3_000;

    private CheckProbe() {}

    /**
     * Returns early after a benchmark that is still running or has left threads, since only the end of this JVM can
     * stop it.
     */
    public static Boolean perform(CheckTask task) throws IOException {
        long deadline = System.nanoTime() + task.budget().toNanos();
        CallObserver observer = switch (task.question()) {
            case MISTAKES -> new MistakeObserver();
            case WORK -> new WorkObserver(task.limit());
            case RESULTS -> new ResultObserver();
        };
        for (int place = task.first(); place < task.cases().size() && System.nanoTime() - deadline < 0; place++) {
            CheckTask.Case called = task.cases().get(place);
            Files.write(task.started(place), new byte[0]);
            FutureTask<ProbeAnswer> answer = new FutureTask<>(() -> observer.observe(called));
            new Thread(answer, "tare-check").start();
            long millis = task.limit().toMillis() + (place == task.first() ? COLD_START_MILLIS : 0);
            try {
                ProbeFiles.write(task.file(place), answer.get(millis, TimeUnit.MILLISECONDS));
                if (observer.needsNewJvm()) {
                    return false;
                }
            } catch (TimeoutException | InterruptedException e) {
                ProbeFiles.write(task.file(place), ProbeAnswer.tooSlow(task.limit()));
                return false;
            } catch (ExecutionException e) {
                ProbeFiles.write(task.file(place), ProbeAnswer.threw(ProbeFiles.rootCause(e)));
                if (observer.needsNewJvm()) {
                    return false;
                }
            }
        }
        return true;
    }
}
