package dev.tare.gate.internal.host;

import dev.tare.jmh.internal.host.ModuleSetup;
import java.io.File;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.ExternalProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;

/**
 * Adds the module's setup, and the flags that it is given, to the command that starts a fork. Unlike {@code
 * -jvmArgsAppend}, it leaves the flags of {@code @Fork} in place.
 */
public final class ForkCommand implements ExternalProfiler {
    /** Stands between flags in the profiler's options. No argument of a process can hold it. */
    public static final String SEPARATOR = "\0";

    private final String flags;

    /** For JMH. */
    public ForkCommand(String flags) {
        this.flags = flags;
    }

    @Override
    public String getDescription() {
        return "Adds to the command of a fork";
    }

    @Override
    public Collection<String> addJVMOptions(BenchmarkParams benchmark) {
        return Stream.concat(
                        ModuleSetup.get().flags().stream(),
                        Stream.of(flags.split(SEPARATOR, -1)).filter(flag -> !flag.isEmpty()))
                .toList();
    }

    @Override
    public Collection<String> addJVMInvokeOptions(BenchmarkParams benchmark) {
        return ModuleSetup.get().commandPrefix();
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
