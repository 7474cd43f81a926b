package dev.tare.cli.internal.launcher.options;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.console.Terminal;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.text.Style;
import dev.tare.reporter.internal.write.Format;
import dev.tare.reporter.internal.write.OutputFile;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say where a command's output goes, and in which formats. */
public final class Destinations {
    @Option(names = "--format", paramLabel = "F", description = "The format of standard output (default: text).")
    public String format = "text";

    @Option(
            names = "--out",
            paramLabel = "[F=]FILE",
            description = "Also write a file, in the format F or else that of its extension. Repeatable.")
    public List<String> files = new ArrayList<>();

    /** Writes something in a format. */
    @FunctionalInterface
    public interface Renderer {
        void write(Format format, Style style, Writer out) throws IOException;
    }

    /** Fails now for a format that the command does not have, or a file that cannot be written. */
    public void check(Format... offered) {
        Stream.concat(Stream.of(shown()), targets().stream().map(OutputFile::format))
                .filter(chosen -> !List.of(offered).contains(chosen))
                .findFirst()
                .ifPresent(chosen -> {
                    throw new BadInputException("this command writes "
                            + Words.list(
                                    Arrays.stream(offered).map(Format::label).toList()) + ", not " + chosen.label());
                });
        targets().forEach(target -> AtomicFile.checkWritable(target.file()));
    }

    public Format shown() {
        return Format.named(format);
    }

    /** The writes that deliver the output: the files, then standard output. */
    public List<Runnable> writes(Renderer renderer) {
        List<Runnable> writes = new ArrayList<>();
        for (OutputFile target : targets()) {
            writes.add(() -> AtomicFile.write(target.file(), out -> renderer.write(target.format(), Style.PLAIN, out)));
        }
        writes.add(() -> Console.print(out -> renderer.write(shown(), Terminal.OUT.style(), out)));
        return writes;
    }

    /** Tries every write, says what failed, and returns the exit code. */
    public static int attemptAll(List<Runnable> writes, int exitCode) {
        List<String> problems = attempt(writes);
        problems.forEach(Console::say);
        return problems.isEmpty() ? exitCode : ExitCode.BAD_INPUT;
    }

    /** Goes on past a write that fails, so that a full disk under one file does not cost the others. */
    private static List<String> attempt(List<Runnable> writes) {
        List<String> problems = new ArrayList<>();
        for (Runnable write : writes) {
            try {
                write.run();
            } catch (BadInputException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        return problems;
    }

    public List<OutputFile> targets() {
        return files.stream().map(OutputFile::parse).toList();
    }
}
