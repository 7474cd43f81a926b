package dev.tare.jmh.internal.launcher.build;

import dev.tare.jmh.internal.launcher.ClassPath;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a build gave.
 *
 * @param outputs the folders or jars with the classes of the modules that were asked for
 * @param classPath those, and all that they need
 */
record Built(List<Path> outputs, ClassPath classPath) {
    static Built of(List<Built> modules) {
        return new Built(
                modules.stream().flatMap(module -> module.outputs.stream()).toList(),
                modules.stream().map(Built::classPath).reduce(new ClassPath(List.of()), ClassPath::followedBy));
    }

    /** Reads two lines: the outputs, and the rest of the class path. */
    static Built read(Path file) {
        List<String> lines = BenchmarkSource.text(file).lines().toList();
        ClassPath outputs = paths(lines.get(0));
        return new Built(outputs.entries(), outputs.followedBy(paths(lines.size() > 1 ? lines.get(1) : "")));
    }

    static ClassPath paths(String line) {
        return new ClassPath(Stream.of(line.strip().split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toList());
    }

    void write(Path file) {
        AtomicFile.write(file, out -> out.write(new ClassPath(outputs) + "\n" + classPath + "\n"));
    }
}
