package dev.tare.gate.internal.fork;

import dev.tare.jmh.internal.exchange.WorkerThreads;
import dev.tare.jmh.internal.fork.timer.AllocationCounter;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** Sees what the threads other than JMH's main one allocate in an iteration, and whether only JMH's own do the work. */
public final class ThreadUsage implements InternalProfiler {
    /** More processor time than this share of the iteration on other threads is part of the benchmark's work. */
    private static final double BUSY = 0.02;

    private static Reading latest = new Reading(Double.NaN, true);

    private final java.lang.management.ThreadMXBean bean = ManagementFactory.getThreadMXBean();
    private IdentityHashMap<Thread, long[]> before = new IdentityHashMap<>();
    private long startedBefore;
    private long beganAt;

    /** What one iteration did. The bytes are NaN if the JVM does not count them. */
    record Reading(double allocatedBytes, boolean delegates) {}

    static Reading latest() {
        return latest;
    }

    @Override
    public String getDescription() {
        return "Allocation and processor time of threads";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        before = counters();
        startedBefore = bean.getTotalStartedThreadCount();
        beganAt = System.nanoTime();
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        double wallNs = (double) (System.nanoTime() - beganAt);
        boolean delegates = bean.getTotalStartedThreadCount() > startedBefore;
        double bytes = 0;
        double othersNs = 0;
        for (Map.Entry<Thread, long[]> thread : counters().entrySet()) {
            long[] now = thread.getValue();
            long[] then = before.getOrDefault(thread.getKey(), new long[2]);
            String name = thread.getKey().getName();
            bytes += (double) Math.max(0, now[0] - then[0]);
            othersNs += name.contains(WorkerThreads.INFIX) ? 0 : (double) Math.max(0, now[1] - then[1]);
            delegates |= name.startsWith("process reaper");
        }
        latest = new Reading(
                AllocationCounter.counter() < 0 ? Double.NaN : bytes, delegates || othersNs > BUSY * wallNs);
        return List.of();
    }

    /** The allocated bytes and the processor time of each other thread. */
    @SuppressWarnings("deprecation") // The successor of getId is not in Java 17.
    private IdentityHashMap<Thread, long[]> counters() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread[] all = new Thread[2 * root.activeCount()];
        IdentityHashMap<Thread, long[]> counters = new IdentityHashMap<>();
        for (int i = root.enumerate(all) - 1; i >= 0; i--) {
            long id = all[i].getId();
            counters.put(all[i], new long[] {
                AllocationCounter.counter(id), bean.isThreadCpuTimeSupported() ? bean.getThreadCpuTime(id) : 0
            });
        }
        counters.remove(Thread.currentThread());
        return counters;
    }
}
