package dev.tare.core.clock;

import dev.tare.core.internal.system.NativeLibrary;
import java.util.Optional;

/** The native half of {@link CounterClock}, built from {@code counter.c}. Call it only if there is no problem. */
final class NativeCounter {
    static final Optional<String> PROBLEM = NativeLibrary.PROBLEM;

    private NativeCounter() {}

    static native long read();

    static native long readSerialising();

    static native boolean isInvariant();
}
