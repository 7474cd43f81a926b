package dev.tare.jmh.internal.fork;

import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.system.SystemFiles;
import dev.tare.jmh.internal.exchange.WorkerThreads;
import java.io.File;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Watches this JVM's compiler threads and page faults during an iteration. It reads Linux's {@code /proc}, and
 * elsewhere falls back on the JVM's own figures. JMH calls profilers from one thread.
 */
public final class ActivityMonitor {
    /** The folder of this process, which exists only on Linux. */
    public static final String PROCESS =
            SystemFiles.LOCAL.root().resolve("proc/self").toString();

    public static final ActivityMonitor SHARED = new ActivityMonitor(PROCESS);

    private static final int MINOR_FAULTS = 7;
    private static final int KERNEL_TICKS = 12;
    private static final int RESIDENT_PAGES = 21;
    private static final double TICK_NS = 1e7;
    private static final long PAGE_BYTES = 4096;

    private final String process;
    private final ProcFile file = new ProcFile();

    /** The time of each compiler thread when last read, by its id. Any other thread has -1. */
    private final Map<String, long[]> threads = new HashMap<>();

    private boolean started;
    private boolean fromKernel;
    private boolean open;
    private long openedAt;
    private long faults;
    private long kernelTicks;
    private long peakBytes;
    private @Nullable CompilerTime compiler;
    private JvmActivity latest = JvmActivity.NONE;

    /** Watches the process that has this folder. */
    ActivityMonitor(String process) {
        this.process = process;
    }

    /** Marks the start of an iteration. Of several nested profilers, the innermost takes precedence. */
    public void open() {
        if (!started) {
            started = true;
            fromKernel = compilerThreadsNs() > 0 && file.read(process + "/stat");
            compiler = fromKernel ? null : new CompilerTime();
        }
        if (fromKernel && file.read(process + "/stat")) {
            faults = file.number(MINOR_FAULTS);
            kernelTicks = file.number(KERNEL_TICKS);
        }
        peakBytes = Math.max(peakBytes, memoryBytes());
        open = true;
        openedAt = System.nanoTime();
    }

    /**
     * What happened since {@link #open}. Compilation is counted since the iteration before, as it goes on while a fork
     * waits. A second call gives the same again.
     */
    public JvmActivity close() {
        if (open) {
            open = false;
            double wallNs = (double) (System.nanoTime() - openedAt);
            if (fromKernel && file.read(process + "/stat")) {
                double newFaults = (double) (file.number(MINOR_FAULTS) - faults);
                double kernelNs = TICK_NS * (double) (file.number(KERNEL_TICKS) - kernelTicks);
                double growthBytes = growthBytes();
                latest = new JvmActivity(wallNs, (double) compilerThreadsNs(), newFaults, growthBytes, kernelNs);
            } else {
                fromKernel = false;
                compiler = compiler == null ? new CompilerTime() : compiler;
                latest = new JvmActivity(
                        wallNs, compiler.takeNs(), Double.NaN, growthBytes(), Double.NaN, compiler.isLive());
            }
        }
        return latest;
    }

    private double growthBytes() {
        long before = peakBytes;
        peakBytes = Math.max(peakBytes, memoryBytes());
        return (double) (peakBytes - before);
    }

    /** Resident memory by the {@code stat} file that was last read, or else the heap that the JVM has committed. */
    private long memoryBytes() {
        return fromKernel
                ? PAGE_BYTES * file.number(RESIDENT_PAGES)
                : Runtime.getRuntime().totalMemory();
    }

    /**
     * Their time since the last call, on a processor or waiting for one. The JVM starts and ends them as it needs.
     * HotSpot's first tier is left out: the harness's own code keeps it busy for minutes, and what it compiles of a hot
     * loop goes on to the second tier at once.
     */
    private long compilerThreadsNs() {
        long sum = 0;
        for (String id : threadIds(process)) {
            String folder = process + "/task/" + id;
            long[] seen = threads.get(id);
            if (seen == null && file.read(folder + "/comm")) {
                seen = new long[] {
                    WorkerThreads.isCompiler(file.text()) && !file.text().startsWith("C1") ? 0 : -1
                };
                threads.put(id, seen);
            }
            if (seen != null && seen[0] >= 0 && file.read(folder + "/schedstat")) {
                long ns = file.number(0) + file.number(1);
                sum += ns - seen[0];
                seen[0] = ns;
            }
        }
        return sum;
    }

    static String[] threadIds(String process) {
        try {
            return Objects.requireNonNullElse(new File(process, "task").list(), new String[0]);
        } catch (SecurityException e) {
            return new String[0];
        }
    }
}
