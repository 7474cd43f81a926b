package dev.tare.jmh.internal.fork.score;

import dev.tare.jmh.internal.exchange.WorkerThreads;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;

/** Tells how much of an iteration JMH's workers spent not running. They do no work between iterations. */
final class WorkerIdleness {
    /** JMH's own hand-over makes a worker wait this often in an iteration. */
    private static final int HARNESS_WAITS = 8;

    /**
     * Blocking on I/O is not counted as a wait. Other load on the machine rarely takes this much of a thread's time,
     * unless the iteration is very short. */
    private static final double SURELY_BLOCKED = 0.8;

    private static final double SHORTEST_NS = 2e8;

    private final java.lang.management.ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private long cpuNs;
    private long waits;

    /** Shares of the workers' time: asleep or blocked, and ready with no processor to run on. */
    record Shares(double blocked, double starved) {}

    /** In the iteration that has just ended; 0 if the JVM does not say. */
    Shares shares(int workers, double wallNs) {
        long cpuBefore = cpuNs;
        long waitsBefore = waits;
        int found = 0;
        cpuNs = 0;
        waits = 0;
        for (ThreadInfo thread : threads.getThreadInfo(threads.getAllThreadIds())) {
            if (thread != null
                    && thread.getThreadName().contains(WorkerThreads.INFIX)
                    && threads.isThreadCpuTimeSupported()) {
                found++;
                cpuNs += threads.getThreadCpuTime(thread.getThreadId());
                waits += thread.getWaitedCount();
            }
        }
        double idle = 1 - (double) (cpuNs - cpuBefore) / (workers * wallNs);
        boolean waited = waits - waitsBefore > (long) HARNESS_WAITS * workers;
        boolean blocked = waited || (idle >= SURELY_BLOCKED && wallNs >= SHORTEST_NS);
        if (found != workers || workers > Runtime.getRuntime().availableProcessors()) {
            return new Shares(0, 0);
        }

        return new Shares(blocked ? idle : 0, blocked ? 0 : Math.max(0, idle));
    }
}
