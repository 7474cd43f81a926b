package dev.tare.core.clock;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The native half of {@link CounterClock}, built from {@code counter.c}. Call it only if there is no problem. */
final class NativeCounter {
    static final Optional<String> PROBLEM =
            load(System.getProperty("os.name"), System.getProperty("os.arch"), "counter-linux-amd64.so");

    private NativeCounter() {}

    static native long read();

    static native long readSerialising();

    static native boolean isInvariant();

    /** Loads the library, and returns the reason if that cannot be done. */
    static Optional<String> load(String os, String arch, String resource) {
        if (!os.equals("Linux") || !arch.equals("amd64")) {
            return Optional.of("it needs Linux on amd64, and this is " + os + " on " + arch);
        }
        try (InputStream library = NativeCounter.class.getResourceAsStream(resource)) {
            if (library == null) {
                return Optional.of("this Tare was built without its native library, which takes a C compiler (cc)");
            }
            Path file = Files.createTempFile("tare-counter", ".so");
            try {
                Files.write(file, library.readAllBytes());
                System.load(file.toAbsolutePath().toString());
            } finally {
                Files.delete(file);
            }
            return Optional.empty();
        } catch (IOException | UnsatisfiedLinkError | SecurityException | IllegalCallerException e) {
            return Optional.of("its native library cannot be loaded: " + e);
        }
    }
}
