package dev.tare.jmh.internal.host;

import dev.tare.jmh.internal.exchange.ForkSetup;

/**
 * The setup of the module whose benchmarks this class loader holds. Each module has a loader of its own, and JMH makes
 * profilers from nothing but their names, so this is how they learn of it.
 */
public final class ModuleSetup {
    private static volatile ForkSetup current = ForkSetup.NONE;

    private ModuleSetup() {}

    public static ForkSetup get() {
        return current;
    }

    public static void set(ForkSetup setup) {
        current = setup;
    }
}
