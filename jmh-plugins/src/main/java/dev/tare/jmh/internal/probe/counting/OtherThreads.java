package dev.tare.jmh.internal.probe.counting;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Watches the processor time of the threads that a benchmark hands work to, since only JMH's own are counted. */
final class OtherThreads {
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final long runner = id();
    private final Set<Long> workers = ConcurrentHashMap.newKeySet();
    private Map<Long, Long> before = Map.of();

    /** Says that the calling thread is one of JMH's. */
    void addWorker() {
        workers.add(id());
    }

    void begin() {
        before = times();
    }

    /** The others' share of the time since {@link #begin}. */
    double share() {
        double all = 0;
        double others = 0;
        for (Map.Entry<Long, Long> thread : times().entrySet()) {
            long spent = Math.max(0, thread.getValue() - before.getOrDefault(thread.getKey(), 0L));
            all += spent;
            others += workers.contains(thread.getKey()) ? 0 : spent;
        }
        return others / all;
    }

    private Map<Long, Long> times() {
        Map<Long, Long> times = new HashMap<>();
        for (long id : threads.getAllThreadIds()) {
            if (id != runner && threads.isThreadCpuTimeSupported()) {
                times.put(id, threads.getThreadCpuTime(id));
            }
        }
        return times;
    }

    @SuppressWarnings("deprecation") // Its successor is not in Java 17.
    private static long id() {
        return Thread.currentThread().getId();
    }
}
