package dev.tare.jmh.internal.fork.score;

import dev.tare.core.internal.wire.IterationFigures;
import dev.tare.jmh.internal.exchange.WorkerThreads;
import dev.tare.jmh.internal.fork.ActivityMonitor;
import dev.tare.jmh.internal.fork.RunQueueWaits;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Tells how much of an iteration JMH's workers spent not running. They do no work between iterations. */
final class WorkerIdleness {
    /** JMH's own hand-over makes a worker wait this often in an iteration. */
    private static final int HARNESS_WAITS = 8;

    /**
     * Blocking on I/O is not counted as a wait. Other load on the machine rarely takes this much of a thread's time,
     * unless the iteration is very short.
     */
    private static final double SURELY_BLOCKED = 0.8;

    private static final double SHORTEST_NS = 2e8;

    /** Going to sleep in the kernel and waking up takes at least this much processor time. */
    private static final double LEAST_BLOCKING_CALL_NS = 1_000;

    private final BenchmarkParams benchmark;
    private final java.lang.management.ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final RunQueueWaits runQueue;
    private long cpuNs;
    private long waits;

    WorkerIdleness(BenchmarkParams benchmark) {
        this.benchmark = benchmark;
        this.runQueue = new RunQueueWaits(ActivityMonitor.PROCESS, benchmark.getBenchmark(), benchmark.getThreads());
    }

    /** The shares in the iteration that has just ended, which made this many calls; 0 where the system does not say. */
    IterationFigures.Idleness shares(double loopNs, double calls) {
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
        int workers = benchmark.getThreads();
        if (found != workers || workers > Runtime.getRuntime().availableProcessors()) {
            return new IterationFigures.Idleness(0, 0);
        }
        double runningNs = (double) (cpuNs - cpuBefore);
        double idle = Math.max(0, 1 - runningNs / (workers * loopNs));
        double starved = Math.min(idle, (double) runQueue.sinceLastNs() / (workers * loopNs));
        boolean blocked = waits - waitsBefore > (long) HARNESS_WAITS * workers
                || (idle >= SURELY_BLOCKED && loopNs >= SHORTEST_NS && runningNs >= LEAST_BLOCKING_CALL_NS * calls);
        return new IterationFigures.Idleness(blocked ? idle - starved : 0, starved);
    }
}
