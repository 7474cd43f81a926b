package dev.tare.cli.internal.launcher.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.text.Lines;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The process's own standard streams, which stay Tare's when a run redirects {@code System.out} to the log. */
public final class Console {
    public static final PrintStream ERR =
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, charset("stderr"));

    private Console() {}

    /** Says something on standard error, in one line. */
    public static void say(@Nullable String message) {
        ERR.println("tare: " + Lines.printable(String.valueOf(message)));
    }

    /** Says what the user must know about how benchmarks were built, and about the options that they run with. */
    public static void sayNotes(List<BenchmarkModule> modules, Suite suite) {
        BenchmarkModule.notes(modules).forEach(Console::say);
        suite.notes().forEach(Console::say);
    }

    /** Writes to standard output. A reader that has had enough, such as {@code head}, is no fault. */
    public static void print(AtomicFile.Content content) {
        try {
            Writer out = new BufferedWriter(
                    new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), charset("stdout")));
            content.writeTo(out);
            out.flush();
        } catch (IOException e) {
            if (!"Broken pipe".equals(e.getMessage())) {
                throw BadInputException.cannot("write", "standard output", e);
            }
        }
    }

    /**
     * UTF-8, except on a Windows console, which shows bytes in its own code page.
     */
    private static Charset charset(String stream) {
        String own = System.getProperty("sun." + stream + ".encoding");
        boolean windows = System.getProperty("os.name").startsWith("Windows");
        String name =
                own != null || !windows || !Terminal.hasConsole() ? own : System.getProperty(stream + ".encoding");
        return windows && name != null && Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
    }
}
