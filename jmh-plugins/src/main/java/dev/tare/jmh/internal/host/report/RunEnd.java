package dev.tare.jmh.internal.host.report;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;

/**
 * Does something once JMH's run has ended and its table is printed. JMH tells a profiler nothing of that, so a thread
 * watches for the running thread to leave {@link Runner}, and a shutdown hook covers a JVM that ends first.
 */
final class RunEnd {
    private static final long SOON_MILLIS = 10;
    private static final long LATER_MILLIS = 1_000;

    private final Thread runner = Thread.currentThread();
    private final Runnable action;
    private final Thread hook = new Thread(this::now, "tare-report");
    private final Thread watcher = new Thread(this::await, "tare-run-end");
    private volatile boolean soon;
    private volatile boolean started;
    private boolean done;

    RunEnd(Runnable action) {
        this.action = action;
    }

    /** Whether the caller is a profiler that JMH makes only to check its options, as it does before each run. */
    static boolean isRunStarting() {
        return Stream.of(Thread.currentThread().getStackTrace())
                .filter(RunEnd::isOfRunner)
                .limit(1)
                .anyMatch(frame -> frame.getMethodName().equals("internalRun"));
    }

    /**
     * Starts watching, or changes how often it looks. It seldom does while a benchmark is being measured.
     *
     * @param mayEndSoon whether a benchmark has just ended
     */
    void watch(boolean mayEndSoon) {
        soon = mayEndSoon;
        if (!started) {
            started = true;
            watcher.setDaemon(true);
            watcher.start();
            try {
                Runtime.getRuntime().addShutdownHook(hook);
            } catch (IllegalStateException shuttingDown) {
                return;
            }
        }
        LockSupport.unpark(watcher);
    }

    /**
     * Does the action unless it is done. A second caller waits for the first, so that the JVM does not end under it.
     */
    synchronized void now() {
        if (done) {
            return;
        }
        done = true;
        action.run();
    }

    private void await() {
        while (Stream.of(runner.getStackTrace()).anyMatch(RunEnd::isOfRunner) && !isDone()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(soon ? SOON_MILLIS : LATER_MILLIS));
        }
        now();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and finds nothing left to do.
        }
    }

    private synchronized boolean isDone() {
        return done;
    }

    private static boolean isOfRunner(StackTraceElement frame) {
        return frame.getClassName().equals(Runner.class.getName());
    }
}
