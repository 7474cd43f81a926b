package dev.tare.core.internal.system;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Tare's native library, built from {@code src/main/c}. It is loaded when this class is first used. */
public final class NativeLibrary {
    /** Why the library is not there, if it is not. */
    public static final Optional<String> PROBLEM =
            load(System.getProperty("os.name"), System.getProperty("os.arch"), "tare-linux-amd64.so");

    private NativeLibrary() {}

    /** Loads a library, and returns the reason if that cannot be done. */
    public static Optional<String> load(String os, String arch, String resource) {
        if (!os.equals("Linux") || !arch.equals("amd64")) {
            return Optional.of("it needs Linux on amd64, and this is " + os + " on " + arch);
        }
        try (InputStream library = NativeLibrary.class.getResourceAsStream(resource)) {
            if (library == null) {
                return Optional.of("this Tare was built without its native library, which takes a C compiler (cc)");
            }
            Path file = Files.createTempFile("tare", ".so");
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
