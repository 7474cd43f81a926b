package dev.tare.core.internal.system;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Tare's native library, built from {@code src/main/c}. It is loaded when this class is first used. */
public final class NativeLibrary {
    private static final String RESOURCE = "tare-linux-amd64.so";

    /** Why the library is not there, if it is not. */
    public static final Optional<String> PROBLEM =
            load(System.getProperty("os.name"), System.getProperty("os.arch"), RESOURCE);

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

    /** What goes before a command to preload the library into it, from a copy in {@code folder}. See {@code salt.c}. */
    public static List<String> preloading(Path folder) throws IOException {
        Path file = folder.resolve(RESOURCE);
        try (InputStream library = requireNonNull(NativeLibrary.class.getResourceAsStream(RESOURCE))) {
            Files.copy(library, file);
        }
        return List.of(
                "/usr/bin/env", "LD_PRELOAD=" + file + " " + System.getenv().getOrDefault("LD_PRELOAD", ""));
    }
}
