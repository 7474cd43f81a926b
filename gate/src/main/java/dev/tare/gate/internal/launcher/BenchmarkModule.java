package dev.tare.gate.internal.launcher;

import dev.tare.jmh.internal.exchange.ForkSetup;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Benchmarks that run with one class path, in one folder and on one JDK.
 *
 * @param sources the source files of its benchmarks and their states, if they are known
 * @param outputs the folders or jars that hold its own classes
 * @param classPath those, and all that they need
 * @param toolchain the home of the JDK that it needs in place of Tare's own
 * @param notes what the user must know about how it was built
 */
public record BenchmarkModule(
        List<Path> sources,
        List<Path> outputs,
        ClassPath classPath,
        @Nullable Path toolchain,
        ForkSetup setup,
        List<String> notes) {

    /** Classes that come with nothing but their class path. */
    public static BenchmarkModule of(List<Path> outputs, ClassPath classPath) {
        return new BenchmarkModule(List.of(), outputs, classPath, null, ForkSetup.NONE, List.of());
    }

    public BenchmarkModule with(List<Path> otherOutputs, ClassPath path) {
        return new BenchmarkModule(sources, otherOutputs, path, toolchain, setup, notes);
    }

    public BenchmarkModule with(ForkSetup other) {
        return new BenchmarkModule(sources, outputs, classPath, toolchain, other, notes);
    }

    public BenchmarkModule noting(List<String> more) {
        return new BenchmarkModule(
                sources,
                outputs,
                classPath,
                toolchain,
                setup,
                Stream.concat(notes.stream(), more.stream()).toList());
    }

    /** The notes of several modules, each once. */
    public static List<String> notes(List<BenchmarkModule> modules) {
        return modules.stream()
                .flatMap(module -> module.notes.stream())
                .distinct()
                .toList();
    }
}
