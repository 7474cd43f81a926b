package dev.tare.gate.internal.host;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.BenchmarkCatalog;
import dev.tare.gate.internal.exchange.DeclaredSettings;
import dev.tare.gate.internal.exchange.FixedSettings;
import dev.tare.gate.internal.exchange.JmhInvocation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.runner.Defaults;

/** Reads JMH's list of benchmarks. */
public final class JmhCatalog implements BenchmarkCatalog {
    private final HostedJmh jmh;

    public JmhCatalog(JmhInvocation invocation) {
        jmh = new HostedJmh(invocation);
    }

    @Override
    public boolean validate() {
        jmh.activate();
        return OptionChecks.check(jmh.options());
    }

    @Override
    public boolean matchesAny() {
        return OptionChecks.matchesAny(jmh.options());
    }

    @Override
    public List<BenchmarkId> cases() {
        if (jmh.options().getWarmupMode().orElse(Defaults.WARMUP_MODE).isBulk()) {
            throw new BadInputException(
                    "-wm BULK needs the whole suite in each fork, and here each runs one benchmark");
        }
        return BenchmarkCases.of(jmh.options());
    }

    @Override
    public Map<String, Set<String>> params() {
        return BenchmarkCases.params();
    }

    @Override
    public DeclaredSettings declared(BenchmarkId id) {
        return BenchmarkCases.declared(id, jmh.options());
    }

    @Override
    public boolean uses(String profiler) {
        return jmh.options().uses(profiler);
    }

    @Override
    public List<String> reportFiles() {
        return jmh.options().reportFiles();
    }

    @Override
    public FixedSettings fixed() {
        return jmh.fixed();
    }

    @Override
    public List<String> notes() {
        return BenchmarkCases.replacedFlags(jmh.options());
    }
}
