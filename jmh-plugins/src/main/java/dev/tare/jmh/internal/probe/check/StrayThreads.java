package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.WorkerThreads;
import dev.tare.jmh.internal.exchange.task.CallReport;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Finds the threads that have started since this was made, and that go on working or would keep a fork from ending. */
final class StrayThreads {
    /** For a pool that has been shut down to end, and for one that has not to empty its queue. */
    private static final int PATIENCE_MILLIS = 400;

    private static final int WINDOW_MILLIS = 25;
    private static final double BUSY = 0.05;

    private final Set<Thread> before = Thread.getAllStackTraces().keySet();

    List<Thread> started() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread) && !thread.getName().contains(WorkerThreads.INFIX))
                .toList();
    }

    List<CallReport.StrayThread> find() {
        List<Thread> open = started();
        Map<Thread, Double> busy = new HashMap<>();
        for (int millis = WINDOW_MILLIS; millis <= PATIENCE_MILLIS && !open.isEmpty(); millis *= 2) {
            open.forEach(thread -> busy.put(thread, cpuMillis(thread)));
            long start = System.nanoTime();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
            double elapsed = (double) (System.nanoTime() - start) / 1e6;
            busy.replaceAll((thread, earlier) -> (cpuMillis(thread) - earlier) / elapsed);
            open = open.stream()
                    .filter(thread ->
                            thread.isAlive() && (!thread.isDaemon() || busy.getOrDefault(thread, 0.0) >= BUSY))
                    .toList();
        }
        return open.stream()
                .map(thread -> new CallReport.StrayThread(
                        thread.getName(), thread.isDaemon(), Math.min(1, busy.getOrDefault(thread, 0.0))))
                .sorted(Comparator.comparing(CallReport.StrayThread::name))
                .toList();
    }

    @SuppressWarnings("deprecation") // The successor of getId is not in Java 17.
    private static double cpuMillis(Thread thread) {
        return (double) ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) / 1e6;
    }
}
