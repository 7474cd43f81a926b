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

    /** This leaves room for the jars of a long class path. */
    private static final long MOST_LEFT_OPEN = 400;

    private CheckProbe() {}

    /**
     * Returns early after a benchmark that is still running or has left threads, since only the end of this JVM can
     * stop it.
     */
    public static Boolean perform(CheckTask task) throws IOException {
        long deadline = System.nanoTime() + task.budget().toNanos();
        long filesAtFirst = FileReserve.openFiles();
        CallObserver observer = switch (task.question()) {
            case MISTAKES -> new MistakeObserver();
            case WORK -> new WorkObserver(task.limit());
            case RESULTS -> new ResultObserver();
        };
        for (int place = task.first(); place < task.cases().size() && System.nanoTime() - deadline < 0; place++) {
            Files.write(task.started(place), new byte[0]);
            FileReserve reserve = new FileReserve(task.started(place));
            ProbeAnswer answer = observe(observer, task, place);
            reserve.close();
            ProbeFiles.write(task.file(place), answer);
            if (answer.isTooSlow()
                    || observer.needsNewJvm()
                    || FileReserve.openFiles() > filesAtFirst + MOST_LEFT_OPEN) {
                return false;
            }
        }
        return true;
    }

    private static ProbeAnswer observe(CallObserver observer, CheckTask task, int place) {
        FutureTask<ProbeAnswer> answer =
                new FutureTask<>(() -> observer.observe(task.cases().get(place)));
        new Thread(answer, "tare-check").start();
        try {
            return answer.get(
                    task.limit().toMillis() + (place == task.first() ? COLD_START_MILLIS : 0), TimeUnit.MILLISECONDS);
        } catch (TimeoutException | InterruptedException e) {
            return ProbeAnswer.tooSlow(task.limit());
        } catch (ExecutionException e) {
            return ProbeAnswer.threw(ProbeFiles.rootCause(e));
        }
    }
}
