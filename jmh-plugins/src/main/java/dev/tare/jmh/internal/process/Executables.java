package dev.tare.jmh.internal.process;

import dev.tare.core.internal.system.BadInputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the programs that Tare is to start. */
public final class Executables {
    private Executables() {}

    /** A program by its path or, for a bare name, on this process's {@code PATH}. */
    public static Optional<Path> find(String name) {
        return find(name, null);
    }

    /** The same on another {@code PATH}, if one is given. */
    public static Optional<Path> find(String name, @Nullable String path) {
        Path given = Path.of(name);
        Stream<Path> places = given.getParent() != null
                ? Stream.of(given)
                : Stream.of(Objects.requireNonNullElse(path, System.getenv().getOrDefault("PATH", ""))
                                .split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder).resolve(name));
        return places.flatMap(place -> Stream.of(place, Path.of(place + ".exe")))
                .filter(place -> Files.isRegularFile(place) && Files.isExecutable(place))
                .map(Path::toAbsolutePath)
                .findFirst();
    }

    public static void checkJvm(String jvm) {
        if (find(jvm).isEmpty()) {
            throw new BadInputException("the JVM " + jvm + ": no such program");
        }
    }
}
