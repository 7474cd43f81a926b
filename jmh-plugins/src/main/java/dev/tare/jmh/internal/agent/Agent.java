package dev.tare.jmh.internal.agent;

import static java.util.Objects.requireNonNull;

import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The agent's entry point. It only keeps the JVM's handle; the side run's main method decides what to do with it. */
public final class Agent {
    private static @Nullable Instrumentation instrumentation;

    private Agent() {}

    public static void premain(@Nullable String options, Instrumentation handle) {
        instrumentation = handle;
    }

    /** Instruments what is covered, loaded or not, for a run of so many worker threads and watched iterations. */
    public static Detector detector(Reach reach, int workers, int iterations) {
        return new Detector(requireNonNull(instrumentation), reach, workers, iterations);
    }

    /**
     * Pads fields, given as {@code class#field}, from now on. The supplier gives the classes that could not be padded.
     */
    public static Supplier<List<String>> pad(Set<String> fields) {
        Padder padder = new Padder(fields);
        requireNonNull(instrumentation).addTransformer(padder);
        return padder::skipped;
    }
}
