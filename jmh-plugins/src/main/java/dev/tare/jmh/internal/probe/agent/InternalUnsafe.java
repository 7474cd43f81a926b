package dev.tare.jmh.internal.probe.agent;

import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Set;

/** The JDK's internal {@code Unsafe}, which an agent may open to itself. */
public final class InternalUnsafe {
    private InternalUnsafe() {}

    public static Object get(Instrumentation instrumentation) {
        instrumentation.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of("jdk.internal.misc", Set.of(InternalUnsafe.class.getModule())),
                Map.of(),
                Set.of(),
                Map.of());
        try {
            return Class.forName("jdk.internal.misc.Unsafe")
                    .getMethod("getUnsafe")
                    .invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JVM does not tell its object layout", e);
        }
    }
}
