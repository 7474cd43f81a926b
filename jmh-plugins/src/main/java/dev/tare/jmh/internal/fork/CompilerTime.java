package dev.tare.jmh.internal.fork;

import dev.tare.jmh.internal.exchange.WorkerThreads;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The time of this JVM's optimising compiler, on any system. HotSpot can tell the processor time of its own threads, to
 * a JVM that was started with {@link ForkProperties#INTERNAL_THREADS}. Without that, there is only the time of the
 * compilations that have ended, of all tiers.
 */
final class CompilerTime {
    private final Map<String, Long> seen = new HashMap<>();
    private @Nullable Object threads;
    private @Nullable Method times;
    private long endedMs = endedMs();

    CompilerTime() {
        try {
            threads = Class.forName("sun.management.ManagementFactoryHelper")
                    .getMethod("getHotspotThreadMBean")
                    .invoke(null);
            times = Class.forName("sun.management.HotspotThreadMBean").getMethod("getInternalThreadCpuTimes");
            threadsNs(times);
        } catch (ReflectiveOperationException | RuntimeException e) {
            // The package is closed, or this is not HotSpot.
        }
    }

    /** Whether a compilation shows while it is under way. */
    boolean isLive() {
        return !seen.isEmpty();
    }

    /** The time since the last call. */
    double takeNs() {
        if (times != null && isLive()) {
            try {
                return (double) threadsNs(times);
            } catch (ReflectiveOperationException e) {
                seen.clear();
            }
        }
        long before = endedMs;
        endedMs = endedMs();
        return 1e6 * (double) (endedMs - before);
    }

    /** The JVM ends idle compiler threads, and one that it starts later has the same name and begins at zero. */
    private long threadsNs(Method reading) throws ReflectiveOperationException {
        long sum = 0;
        for (Map.Entry<?, ?> thread : ((Map<?, ?>) reading.invoke(threads)).entrySet()) {
            String name = (String) thread.getKey();
            long ns = (Long) thread.getValue();
            if (WorkerThreads.isCompiler(name) && !name.startsWith("C1") && ns >= 0) {
                Long before = seen.put(name, ns);
                sum += before == null || before > ns ? ns : ns - before;
            }
        }
        return sum;
    }

    private static long endedMs() {
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        return jit != null && jit.isCompilationTimeMonitoringSupported() ? jit.getTotalCompilationTime() : 0;
    }
}
