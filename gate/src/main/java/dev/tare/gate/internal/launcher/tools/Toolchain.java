package dev.tare.gate.internal.launcher.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JDK that a module's benchmarks run on.
 *
 * @param home null for the one that Tare runs on
 */
record Toolchain(@Nullable Path home, List<String> notes) {
    /** A fork loads Tare's profilers, which are compiled for this release. */
    private static final int OLDEST = 17;

    private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(?:1\\.)?(\\d+)");
    private static final Toolchain OWN = new Toolchain(null, List.of());

    /** The one that the build declares, or else the one that it ran on if Tare's could not load what that compiled. */
    static Toolchain choose(Optional<Path> declared, Optional<Path> runtime) {
        return declared.or(() ->
                        runtime.filter(home -> release(home) > Runtime.version().feature()))
                .filter(home -> !isOwn(home))
                .map(home -> release(home) >= OLDEST
                        ? new Toolchain(home, List.of())
                        : new Toolchain(
                                null,
                                List.of("The project's toolchain " + home + " is older than Java " + OLDEST
                                        + ", so the benchmarks run on Tare's Java "
                                        + Runtime.version().feature() + ".")))
                .orElse(OWN);
    }

    /** 0 if the JDK does not say. */
    private static int release(Path home) {
        Path file = home.resolve("release");
        Matcher version = VERSION.matcher(Files.isRegularFile(file) ? BuildLog.text(file) : "");
        return version.find() ? Integer.parseInt(version.group(1)) : 0;
    }

    private static boolean isOwn(Path home) {
        try {
            return Files.isSameFile(home, Path.of(System.getProperty("java.home")));
        } catch (IOException e) {
            return false;
        }
    }
}
