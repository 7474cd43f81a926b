package dev.tare.jmh.internal.fork.timer;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells a sampling probe when a thread's timer stops and starts. In any other JVM the JIT removes the calls. */
public final class PauseListener {
    private static @Nullable Consumer<Boolean> installed;

    private PauseListener() {}

    /** Takes what is told whether the timer runs. It must come before the first timer is made. */
    public static void install(Consumer<Boolean> listener) {
        installed = listener;
    }

    static Optional<Consumer<Boolean>> installed() {
        return Optional.ofNullable(installed);
    }
}
