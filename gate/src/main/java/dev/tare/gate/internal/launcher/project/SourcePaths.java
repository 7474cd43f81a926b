package dev.tare.gate.internal.launcher.project;

import dev.tare.core.internal.model.SourceLine;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.Git;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds source files by their paths from the root of the repository, as code scanning wants them. */
public final class SourcePaths {
    private SourcePaths() {}

    /**
     * Of several files that fit, the one nearest to the modules' classes is taken. One that is not there keeps the path
     * of its package.
     */
    public static Function<SourceLine, String> of(List<BenchmarkModule> modules) {
        Path here = Path.of("").toAbsolutePath();
        List<Path> known = modules.stream()
                .flatMap(module -> Stream.concat(module.sources().stream(), module.outputs().stream()))
                .map(path -> path.toAbsolutePath().normalize())
                .toList();
        Path root = Stream.concat(
                        known.stream().limit(1).flatMap(path -> Stream.ofNullable(path.getParent())), Stream.of(here))
                .flatMap(folder -> new Git(folder).top().stream())
                .findFirst()
                .orElse(here);
        Map<String, List<Path>> files = FileTrees.files(root, "").stream()
                .collect(Collectors.groupingBy(file -> String.valueOf(file.getFileName())));
        return source -> files.getOrDefault(source.file(), List.of()).stream()
                .min(Comparator.comparing((Path file) -> !file.endsWith(source.folder() + source.file()))
                        .thenComparing(file -> -known.stream()
                                .mapToInt(path -> sharedNames(path, file))
                                .max()
                                .orElse(0))
                        .thenComparing(Path::getNameCount))
                .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
                .orElse(source.folder() + source.file());
    }

    private static int sharedNames(Path one, Path other) {
        int count = 0;
        while (count < Math.min(one.getNameCount(), other.getNameCount())
                && one.getName(count).equals(other.getName(count))) {
            count++;
        }
        return count;
    }
}
