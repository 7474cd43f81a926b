package dev.tare.jmh.internal.launcher.paired;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.jmh.internal.exchange.Harness;
import dev.tare.jmh.internal.exchange.JvmChoice;
import dev.tare.jmh.internal.launcher.BenchmarkModule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One of the two things that are compared. */
public final class PairedSide {
    private final String name;
    private final List<BenchmarkModule> modules;
    private final Harness harness;
    private final JvmChoice jvm;
    private final Map<String, BenchmarkModule> owners = new HashMap<>();

    /** Takes {@code base} or {@code new} as the name, and the harness of the modules. */
    public PairedSide(String name, List<BenchmarkModule> modules, Harness harness, JvmChoice jvm) {
        this.name = name;
        this.modules = modules;
        this.harness = harness;
        this.jvm = jvm;
    }

    public String name() {
        return name;
    }

    public List<BenchmarkModule> modules() {
        return modules;
    }

    public Harness harness() {
        return harness;
    }

    public JvmChoice jvm() {
        return jvm;
    }

    /** The java program and the flags that a benchmark gets on this side. */
    public List<String> command(BenchmarkId id) {
        return jvm.applyTo(harness.declared(id).jvm());
    }

    public BenchmarkModule moduleOf(BenchmarkId id) {
        return modules.size() == 1
                ? modules.get(0)
                : owners.computeIfAbsent(
                        harness.declared(id).generated() + ".class",
                        file -> modules.stream()
                                .filter(module -> module.classPath().has(file))
                                .findFirst()
                                .orElseThrow());
    }
}
