package dev.tare.jmh.internal.launcher.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.text.Lines;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** The process's own standard streams, which stay Tare's when a run redirects {@code System.out} to the log. */
final class Console {
    static final PrintStream ERR = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);

    private Console() {}

    /** Says something on standard error, in one line. */
    static void say(@Nullable String message) {
        ERR.println("tare: " + Lines.printable(String.valueOf(message)));
    }

    /** Writes to standard output. A reader that has had enough, such as {@code head}, is no fault. */
    static void print(AtomicFile.Content content) {
        try {
            AtomicFile.writeTo(new FileOutputStream(FileDescriptor.out), content);
        } catch (IOException e) {
            if (!"Broken pipe".equals(e.getMessage())) {
                throw BadInputException.cannot("write", "standard output", e);
            }
        }
    }
}
