package dev.tare.jmh.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.FileTrees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A temporary folder that goes, with all that is in it, when it is closed or the JVM ends. */
public final class TempFolder implements AutoCloseable {
    private final Path folder;
    private final Thread hook = new Thread(this::delete, "tare-scratch");

    public TempFolder() throws IOException {
        this(Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** Only this user can enter it. */
    public TempFolder(Path parent) throws IOException {
        folder = Files.createTempDirectory(parent, "tare-").toAbsolutePath();
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public Path resolve(String name) {
        return folder.resolve(name);
    }

    /**
     * Why a program failed, from its log: the last line, or the first error of a Valgrind that then goes on with
     * advice.
     */
    public String reason(String name) throws IOException {
        try (Stream<String> lines = Files.lines(resolve(name), StandardCharsets.ISO_8859_1)) {
            String last = lines.filter(line -> !line.isBlank())
                    .reduce(
                            "",
                            (earlier, later) -> earlier.matches("(vex|valgrind|Callgrind)\\b.*:.*") ? earlier : later);
            return new String(last.getBytes(StandardCharsets.ISO_8859_1), UTF_8).strip();
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            return;
        }
        delete();
    }

    private void delete() {
        FileTrees.delete(folder);
    }
}
