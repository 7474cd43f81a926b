package dev.tare.cli.internal.launcher.exec;

import dev.tare.cli.internal.launcher.exec.SandboxSettings.Hook;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.process.Callgrind;
import dev.tare.jmh.internal.process.Executables;
import dev.tare.jmh.internal.process.Processes;
import dev.tare.jmh.internal.process.TempFolder;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One program in its folder. Every failure is an {@link IOException} whose message is for the user. */
final class Sandbox implements AutoCloseable {
    private static final String ERRORS = "stderr";
    private static final File NOTHING = ProcessBuilder.Redirect.DISCARD.file();
    private static final int LONGEST_QUOTE = 300;

    private final Program program;
    private final SandboxSettings settings;
    private final TempFolder temp = new TempFolder();
    private final Path folder;

    Sandbox(Program program, SandboxSettings settings) throws IOException {
        this.program = program;
        this.settings = settings;
        this.folder = settings.sandbox()
                ? Files.createDirectory(temp.resolve("work"))
                : Path.of("").toAbsolutePath();
    }

    void setUp() throws IOException, InterruptedException {
        for (Path fixture : settings.fixtures()) {
            Path source = fixture.toAbsolutePath().normalize();
            Path target = folder.resolve(String.valueOf(source.getFileName()));
            try (Stream<Path> files = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : files.toList()) {
                    Files.copy(file, target.resolve(source.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
                }
            } catch (IOException | UncheckedIOException e) {
                throw new IOException("cannot copy " + fixture + ": " + e.getMessage(), e);
            }
        }
        hook(Hook.BEFORE);
    }

    void tearDown() throws IOException, InterruptedException {
        hook(Hook.AFTER);
    }

    /** Runs the program between its hooks, with {@code launcher} before it, and returns the nanoseconds it took. */
    long run(List<String> launcher) throws IOException, InterruptedException {
        hook(Hook.BEFORE_EACH);
        List<String> command = new ArrayList<>(program.command());
        command.set(0, executable().toString());
        command.addAll(0, launcher);
        long ns = await("it", builder(command, settings.keepEnvironment()), settings.exitCode());
        hook(Hook.AFTER_EACH);
        return ns;
    }

    /**
     * The nanoseconds that it takes to start a process with no program in it. Java starts a helper, which then becomes
     * the program. Given a folder to become, the helper ends just there, so that loading a program stays the program's
     * own cost.
     */
    long startNothing() {
        ProcessBuilder builder = builder(List.of(folder.toString()), settings.keepEnvironment());
        long start = System.nanoTime();
        try {
            builder.start().destroyForcibly();
            throw new IllegalStateException("a folder ran as a program");
        } catch (IOException expected) {
            return System.nanoTime() - start;
        }
    }

    /** Runs the program under Callgrind, and adds up the counts of all its processes. */
    Counts count(Callgrind callgrind, @Nullable Path keep) throws IOException, InterruptedException {
        Path files = Files.createTempDirectory(temp.resolve(""), "callgrind");
        run(callgrind.command(files.resolve("callgrind.out"), ".%p", "--trace-children=yes"));
        Counts total = Counts.ZERO;
        try (Stream<Path> dumps = Files.list(files)) {
            for (Path dump : dumps.toList()) {
                total = total.plus(1, Counts.read(dump));
            }
        }
        if (keep != null) {
            Callgrind.keep(files, keep, program.id().fileStem());
        }
        return total;
    }

    @Override
    public void close() {
        temp.close();
    }

    /** A relative path leads to a fixture, or to what a hook has made, or else starts from Tare's own folder. */
    private Path executable() throws IOException {
        String name = program.command().get(0);
        return (name.contains("/") ? Executables.find(folder.resolve(name).toString()) : Optional.<Path>empty())
                .or(() -> Executables.find(name, settings.variables().get("PATH")))
                .orElseThrow(() -> new IOException(name + ": no such program"));
    }

    private void hook(Hook hook) throws IOException, InterruptedException {
        String script = settings.hooks().get(hook);
        if (script != null) {
            await(hook.option(), builder(List.of("sh", "-c", script), true), 0);
        }
    }

    private ProcessBuilder builder(List<String> command, boolean keepEnvironment) {
        ProcessBuilder builder = Processes.builder(command, folder)
                .redirectInput(NOTHING)
                .redirectOutput(NOTHING)
                .redirectError(temp.resolve(ERRORS).toFile());
        if (!keepEnvironment) {
            builder.environment().clear();
        }
        builder.environment().putAll(settings.variables());
        return builder;
    }

    private long await(String what, ProcessBuilder builder, int expected) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = builder.start();
        boolean ended = process.waitFor(settings.timeout().toNanos(), TimeUnit.NANOSECONDS);
        long ns = System.nanoTime() - start;
        if (!ended) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().waitFor();
            children.forEach(ProcessHandle::destroyForcibly);
            throw new IOException(what + " did not end within "
                    + Numbers.duration((double) settings.timeout().toNanos()) + " (--timeout)");
        }
        if (process.exitValue() != expected) {
            String said = temp.reason(ERRORS);
            throw new IOException(what + " ended with exit code " + process.exitValue() + ", not " + expected
                    + (said.isEmpty() ? "" : ": " + said.substring(0, Math.min(said.length(), LONGEST_QUOTE))));
        }
        return ns;
    }
}
