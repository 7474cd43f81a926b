package dev.tare.gate.internal.launcher.commits;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.FileTrees;
import dev.tare.core.internal.system.TareVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Checkouts and their builds, in the user's cache folder. Only the most recently used are kept. */
public final class BuildCache {
    private static final int KEPT = 12;

    /** Part of every key. Raising it leaves behind the entries that were made in an earlier way. */
    private static final int LAYOUT = 2;

    private BuildCache() {}

    /** The folder for whatever the parts describe. It may be empty, or hold what an interrupted run left. */
    static Path entry(Object... parts) throws IOException {
        Path root = root();
        String key =
                LAYOUT + Arrays.toString(parts) + Runtime.version() + System.getenv("JAVA_HOME") + TareVersion.number();
        Path entry = Files.createDirectories(
                root.resolve(UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).toString()));
        Files.setLastModifiedTime(entry, FileTime.from(Instant.now()));
        try (Stream<Path> entries = Files.list(root)) {
            entries.sorted(Comparator.comparingLong((Path each) -> each.toFile().lastModified())
                            .reversed())
                    .skip(KEPT)
                    .toList()
                    .forEach(FileTrees::delete);
        }
        return entry;
    }

    /** The folder of the cached build that a file is part of, if there is one. */
    public static Optional<Path> holding(Path file) {
        Path root = root();
        return Stream.iterate(file, Objects::nonNull, Path::getParent)
                .filter(folder -> root.equals(folder.getParent()))
                .findFirst();
    }

    private static Path root() {
        return Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of)
                .orElseGet(() -> Path.of(
                        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")), ".cache"))
                .resolve("tare/builds")
                .toAbsolutePath();
    }
}
