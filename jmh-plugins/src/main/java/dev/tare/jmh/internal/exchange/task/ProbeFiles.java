package dev.tare.jmh.internal.exchange.task;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The files in which tasks and answers travel. */
public final class ProbeFiles {
    private ProbeFiles() {}

    /** The file appears whole or not at all, since a probe can end at any moment. */
    public static void write(Path file, Serializable content) throws IOException {
        Path partial = Path.of(file + ".partial");
        Files.write(partial, serialised(content));
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }

    public static byte[] serialised(Serializable content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static Object read(Path file) throws IOException {
        return read(Files.readAllBytes(file));
    }

    public static Object read(byte[] content) throws IOException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(content))) {
            return in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException("the benchmarks bundle another version of Tare", e);
        }
    }

    /** JMH hands a benchmark's exception on as a suppressed one. */
    public static Throwable rootCause(Throwable problem) {
        Throwable inner = problem.getSuppressed().length > 0 ? problem.getSuppressed()[0] : problem.getCause();
        return inner == null ? problem : rootCause(inner);
    }
}
