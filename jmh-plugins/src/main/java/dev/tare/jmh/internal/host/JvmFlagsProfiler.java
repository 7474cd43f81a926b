package dev.tare.jmh.internal.host;

import java.io.File;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.ExternalProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;

/** Adds one side's JVM flags to a fork. Unlike {@code -jvmArgsAppend}, it leaves those of {@code @Fork} in place. */
public final class JvmFlagsProfiler implements ExternalProfiler {
    /** Stands between flags in the profiler's options. No argument of a process can hold it. */
    public static final String SEPARATOR = "\0";

    private final List<String> flags;

    /** For JMH. */
    public JvmFlagsProfiler(String flags) {
        this.flags = List.of(flags.split(SEPARATOR, -1));
    }

    @Override
    public String getDescription() {
        return "Adds JVM flags";
    }

    @Override
    public Collection<String> addJVMOptions(BenchmarkParams benchmark) {
        return flags;
    }

    @Override
    public Collection<String> addJVMInvokeOptions(BenchmarkParams benchmark) {
        return List.of();
    }

    @Override
    public void beforeTrial(BenchmarkParams benchmark) {}

    @Override
    public Collection<? extends Result<?>> afterTrial(BenchmarkResult result, long pid, File out, File err) {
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
}
