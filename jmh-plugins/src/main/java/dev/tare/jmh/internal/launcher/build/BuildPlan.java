package dev.tare.jmh.internal.launcher.build;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import dev.tare.jmh.internal.launcher.ClassPath;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants a project built.
 *
 * @param command a shell command in place of Maven or Gradle
 * @param output what that command leaves, as a class path from the project's folder
 * @param modules the modules to choose, by folder or its last name; none for all that have benchmarks
 * @param libraries further entries for the class path
 */
public record BuildPlan(
        @Nullable String command, String output, List<String> modules, ClassPath libraries, BuildLog log) {
    /** The sources of the chosen modules' benchmarks. */
    List<BenchmarkSource> sources(Path project) {
        List<BenchmarkSource> all = BenchmarkSource.below(project);
        Set<Path> having = all.stream()
                .filter(BenchmarkSource::hasBenchmarks)
                .map(source -> source.module(project))
                .collect(Collectors.toCollection(TreeSet::new));
        if (having.isEmpty() && command == null) {
            throw new BadInputException("the project has no benchmarks: add a class with a @Benchmark"
                    + " method to its main, test or jmh sources");
        }
        for (String name : modules) {
            if (having.stream().noneMatch(module -> isCalled(module, name))) {
                throw new BadInputException("--module " + name + " has no benchmarks; those that have are "
                        + Words.list(having.stream()
                                .map(module -> module.toString().isEmpty() ? "." : module.toString())
                                .toList()));
            }
        }
        having.removeIf(module -> !modules.isEmpty() && modules.stream().noneMatch(name -> isCalled(module, name)));
        return all.stream()
                .filter(source -> having.contains(source.module(project)))
                .toList();
    }

    /** The source sets that some sources are in, by their modules. */
    static Map<Path, Set<String>> sourceSets(List<BenchmarkSource> sources, Path project) {
        return sources.stream()
                .collect(Collectors.groupingBy(
                        source -> source.module(project),
                        TreeMap::new,
                        Collectors.mapping(BenchmarkSource::sourceSet, Collectors.toCollection(TreeSet::new))));
    }

    Built build(String what, Path project, Map<Path, Set<String>> sourceSets, Path work) {
        if (command == null) {
            return BuildTool.of(project)
                    .orElseThrow(() -> new BadInputException(what
                            + " has no pom.xml or build.gradle; give --build COMMAND and the path of what it builds"))
                    .build(what, project, sourceSets, work, log);
        }
        log.run(
                what,
                File.separatorChar == '/' ? List.of("sh", "-c", command) : List.of("cmd", "/c", command),
                project,
                work.resolve("build.log"));
        ClassPath built = ClassPath.parse(Stream.of(output.split(File.pathSeparator, -1))
                .map(entry -> new File(entry).isAbsolute() ? entry : project + File.separator + entry)
                .collect(Collectors.joining(File.pathSeparator)));
        if (built.entries().stream().noneMatch(Files::exists)) {
            throw new BadInputException("the build of " + what + " left nothing at " + output);
        }
        return new Built(built.entries(), built);
    }

    private static boolean isCalled(Path module, String name) {
        Path path = Path.of(name.replace(':', '/').replaceFirst("^/", "")).normalize();
        return module.equals(path) || (!path.toString().isEmpty() && module.endsWith(path));
    }
}
