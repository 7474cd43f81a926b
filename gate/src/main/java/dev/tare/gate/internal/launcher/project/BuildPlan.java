package dev.tare.gate.internal.launcher.project;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.tools.BuildLog;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants a project built.
 *
 * @param command a shell command in place of the project's build tool
 * @param output what that command leaves, as a class path from the project's folder
 * @param modules the modules to choose, by folder or its last name; none for all that have benchmarks
 * @param arguments for the build tool
 * @param libraries further entries for the class path
 */
public record BuildPlan(
        @Nullable String command,
        String output,
        List<String> modules,
        List<String> arguments,
        ClassPath libraries,
        BuildLog log) {

    /** The sources of the chosen modules' benchmarks, of which there must be some. */
    public List<BenchmarkSource> requireSources(Path project) {
        List<BenchmarkSource> all = BenchmarkSource.below(project);
        Set<Path> having = having(all, project);
        if (having.isEmpty() && command == null) {
            throw new BadInputException(
                    "the project has no benchmarks: add a class with a @Benchmark method to its main, test or"
                            + " jmh sources");
        }
        for (String name : modules) {
            if (having.stream().noneMatch(module -> isCalled(module, name))) {
                throw new BadInputException("--module " + name + " has no benchmarks; those that have are "
                        + Words.list(having.stream()
                                .map(module -> module.toString().isEmpty() ? "." : module.toString())
                                .toList()));
            }
        }
        return chosen(all, project);
    }

    /** The sources of the chosen modules' benchmarks. */
    public List<BenchmarkSource> sources(Path project) {
        return chosen(BenchmarkSource.below(project), project);
    }

    /** What decides the outcome of a build, besides the sources. */
    public List<Object> identity() {
        return List.of(String.valueOf(command), output, modules, arguments, libraries);
    }

    private List<BenchmarkSource> chosen(List<BenchmarkSource> all, Path project) {
        Set<Path> having = having(all, project);
        having.removeIf(module -> !modules.isEmpty() && modules.stream().noneMatch(name -> isCalled(module, name)));
        return all.stream()
                .filter(source -> having.contains(source.module(project)))
                .toList();
    }

    private static Set<Path> having(List<BenchmarkSource> sources, Path project) {
        return sources.stream()
                .filter(BenchmarkSource::hasBenchmarks)
                .map(source -> source.module(project))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static boolean isCalled(Path module, String name) {
        Path path = Path.of(name.replace(':', '/').replaceFirst("^/", "")).normalize();
        return module.equals(path) || (!path.toString().isEmpty() && module.endsWith(path));
    }
}
