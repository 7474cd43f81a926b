package dev.tare.reporter.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.BadInputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a UTF-8 file so that a reader, or a crash, finds either the old content or all of the new. */
public final class AtomicFile {
    private AtomicFile() {}

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** Fails now, changing nothing, if {@link #write} could not create the file. */
    public static void checkWritable(Path file) {
        try {
            Path target = resolve(file);
            if (!isStream(target)) {
                Files.delete(Files.createFile(temporaryBeside(target)));
            }
        } catch (IOException e) {
            throw BadInputException.cannot("write", file, e);
        }
    }

    /** Makes a folder and its parents, unless they are there. */
    public static void createFolder(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw BadInputException.cannot("create", folder, e);
        }
    }

    public static void write(Path file, Content content) {
        try {
            Path target = resolve(file);
            if (isStream(target)) {
                try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
                    writeTo(out, content);
                }
            } else {
                replace(target, content);
            }
        } catch (IOException e) {
            throw BadInputException.cannot("write", file, e);
        }
    }

    /** Writes and flushes {@code content}, leaving the stream open. */
    public static void writeTo(OutputStream stream, Content content) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        content.writeTo(out);
        out.flush();
    }

    private static void replace(Path target, Content content) throws IOException {
        Path temporary = temporaryBeside(target);
        try {
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
                }
                writeTo(Channels.newOutputStream(channel), content);
                channel.force(true);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Follows links, so that the file is replaced and not the link to it. */
    private static Path resolve(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a directory");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        return Files.isRegularFile(file) ? file.toRealPath() : file;
    }

    /** A device or a pipe must be written to: moving a file over it would destroy it. */
    public static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    private static Path temporaryBeside(Path target) {
        return target.resolveSibling(".tare-" + UUID.randomUUID() + ".tmp");
    }
}
