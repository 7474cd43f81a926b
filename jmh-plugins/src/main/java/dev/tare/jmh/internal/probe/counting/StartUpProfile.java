package dev.tare.jmh.internal.probe.counting;

import dev.tare.jmh.internal.probe.agent.Agent;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.stream.Stream;

/**
 * What the JIT has learnt of the JDK's methods from the start of the JVM and from loading classes. It would shape the
 * benchmark's compiled code, and it differs with things as remote as the length of the class path.
 */
final class StartUpProfile {
    private static boolean discarded;

    private StartUpProfile() {}

    /** Retransforms the base module's classes without a change, which gives them new methods with no profile. */
    static synchronized void discardOnce() {
        if (discarded) {
            return;
        }
        discarded = true;
        Instrumentation jvm = Agent.instrumentation();
        try {
            jvm.retransformClasses(Stream.of(jvm.getAllLoadedClasses())
                    .filter(type -> type.getModule().equals(Object.class.getModule()) && jvm.isModifiableClass(type))
                    .toArray(Class<?>[]::new));
        } catch (UnmodifiableClassException e) {
            throw new IllegalStateException(e);
        }
    }
}
