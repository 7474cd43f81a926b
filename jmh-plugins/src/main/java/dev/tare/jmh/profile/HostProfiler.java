package dev.tare.jmh.profile;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.ExternalProfiler;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** A profiler that works from the JVM which starts the forks, and has something to say if there are none. */
abstract class HostProfiler implements ExternalProfiler, InternalProfiler {
    /** What has been said in this JVM. JMH makes a new profiler for each benchmark, and once is enough. */
    private static final Set<String> SAID = ConcurrentHashMap.newKeySet();

    private final String name;
    private final String description;
    private int forksStarted;
    private String classPath = "";

    HostProfiler(String name, String description) {
        this.name = name;
        this.description = description;
    }

    @Override
    public String getDescription() {
        return description;
    }

    @Override
    public void beforeTrial(BenchmarkParams benchmark) {
        forksStarted++;
    }

    /** Without forks, JMH never calls an external profiler. This is the only chance to say so. */
    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (benchmark.getForks() == 0) {
            sayOnce("benchmarks without forks are skipped.");
        }
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        return List.of();
    }

    @Override
    public Collection<String> addJVMInvokeOptions(BenchmarkParams benchmark) {
        return List.of();
    }

    /** JMH calls this while it reads the class path of a fork, which under {@code ab} changes afterwards. */
    @Override
    public Collection<String> addJVMOptions(BenchmarkParams benchmark) {
        classPath = System.getProperty("java.class.path");
        return List.of();
    }

    @Override
    public boolean allowPrintOut() {
        return true;
    }

    @Override
    public boolean allowPrintErr() {
        return true;
    }

    /** JMH makes each profiler in the forks too, which should load no library and touch no file for it. */
    static boolean isInFork() {
        return System.getProperty("sun.java.command", "").startsWith("org.openjdk.jmh.runner.ForkedMain ");
    }

    /** That of the latest fork. */
    final String classPath() {
        return classPath;
    }

    final boolean isWarmupFork(BenchmarkParams benchmark) {
        return forksStarted <= benchmark.getWarmupForks();
    }

    final boolean isLastFork(BenchmarkParams benchmark) {
        return forksStarted >= benchmark.getWarmupForks() + benchmark.getForks();
    }

    final void sayOnce(String message) {
        if (SAID.add(name + message)) {
            say(message);
        }
    }

    /** Says nothing after Ctrl-C, which makes a probe fail for no fault of its own. */
    final void say(String message) {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
        } catch (IllegalStateException shuttingDown) {
            return;
        }
        System.err.println("Tare's " + name + " profiler: " + message);
    }
}
