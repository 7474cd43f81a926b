package dev.tare.jmh.internal.probe.agent;

import static java.util.Objects.requireNonNull;

import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The agent's entry point. It only keeps the JVM's handle; the probe's main method decides what to do with it. */
public final class Agent {
    private static @Nullable Instrumentation instrumentation;

    private Agent() {}

    public static void premain(@Nullable String options, Instrumentation handle) {
        instrumentation = handle;
    }

    public static Instrumentation instrumentation() {
        return requireNonNull(instrumentation);
    }
}
