package dev.tare.jmh.internal.launcher.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.Executables;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.jmh.internal.launcher.ClassPath;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The builds that Tare knows how to ask for a class path. It edits none of their files. */
enum BuildTool {
    MAVEN("mvn", "mvnw", "pom.xml"),
    GRADLE("gradle", "gradlew", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts");

    private static final String CLASS_PATH_FILE = "tare.classpath";
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private final String program;
    private final String wrapper;
    private final String files;

    BuildTool(String program, String wrapper, String... files) {
        this.program = program;
        this.wrapper = wrapper;
        this.files = String.join("/", files);
    }

    static Optional<BuildTool> of(Path folder) {
        return Stream.of(values())
                .filter(tool -> Stream.of(tool.files.split("/", -1))
                        .anyMatch(name -> Files.isRegularFile(folder.resolve(name))))
                .findFirst();
    }

    /**
     * Compiles some modules and what they need.
     *
     * @param modules the source sets to compile, by the folder of each module; none for every module's main one
     * @param work a folder of Tare's own, for the log
     */
    Built build(String what, Path project, Map<Path, Set<String>> modules, Path work, BuildLog log) {
        List<String> command = new ArrayList<>(launcher(project));
        return this == MAVEN
                ? maven(what, project, modules, command, work, log)
                : gradle(what, project, modules, command, work, log);
    }

    private static Built maven(
            String what, Path project, Map<Path, Set<String>> modules, List<String> command, Path work, BuildLog log) {
        boolean tests = modules.values().stream().anyMatch(sets -> !sets.equals(Set.of("main")));
        command.addAll(List.of(
                "--batch-mode",
                tests ? "test-compile" : "compile",
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                "-Dmdep.outputFile=${project.build.directory}/" + CLASS_PATH_FILE,
                "-Dmdep.regenerateFile=true",
                "-DincludeScope=test"));
        if (!modules.isEmpty() && !modules.containsKey(Path.of(""))) {
            command.addAll(List.of(
                    "--also-make",
                    "--projects",
                    modules.keySet().stream().map(Path::toString).collect(Collectors.joining(","))));
        }
        log.run(what, command, project, work.resolve("build.log"));
        return Built.of(FileTrees.files(project, CLASS_PATH_FILE).stream()
                .filter(file -> modules.isEmpty()
                        || modules.keySet().stream()
                                .anyMatch(module -> project.resolve(module)
                                        .equals(requireNonNull(file.getParent()).getParent())))
                .map(file -> {
                    ClassPath outputs =
                            new ClassPath(List.of(file.resolveSibling("test-classes"), file.resolveSibling("classes"))
                                    .subList(tests ? 0 : 1, 2));
                    return new Built(outputs.entries(), outputs.followedBy(Built.paths(BenchmarkSource.text(file))));
                })
                .toList());
    }

    private static Built gradle(
            String what, Path project, Map<Path, Set<String>> modules, List<String> command, Path work, BuildLog log) {
        Path answers = work.resolve("gradle");
        FileTrees.delete(answers);
        AtomicFile.createFolder(answers);
        AtomicFile.write(answers.resolve("modules"), out -> {
            for (Map.Entry<Path, Set<String>> module : modules.entrySet()) {
                out.write(String.join(",", module.getValue()) + " " + project.resolve(module.getKey()) + "\n");
            }
        });
        Path script = answers.resolve("tare.gradle");
        AtomicFile.write(script, out -> {
            try (InputStream in = requireNonNull(BuildTool.class.getResourceAsStream("tare.gradle"))) {
                out.write(new String(in.readAllBytes(), UTF_8));
            }
        });
        // A daemon would go on compiling and collecting beside the measurement.
        command.addAll(List.of(
                "--no-daemon",
                "--console=plain",
                "-Dorg.gradle.configuration-cache=false",
                "--init-script",
                script.toString(),
                "-PtareAnswers=" + answers,
                "tareClasspath"));
        log.run(what, command, project, work.resolve("build.log"));
        return Built.of(
                FileTrees.files(answers, ".classpath").stream().map(Built::read).toList());
    }

    /** The project's wrapper if it has one, also where a checkout has lost its permission to run. */
    private List<String> launcher(Path project) {
        for (String name : WINDOWS ? List.of(wrapper + ".cmd", wrapper + ".bat") : List.of(wrapper)) {
            Path file = project.resolve(name);
            if (Files.isRegularFile(file)) {
                return WINDOWS || Files.isExecutable(file) ? List.of(file.toString()) : List.of("sh", file.toString());
            }
        }
        return List.of(Stream.of(program + ".cmd", program + ".bat", program)
                .skip(WINDOWS ? 0 : 2)
                .flatMap(name -> Executables.find(name).stream())
                .findFirst()
                .orElseThrow(() -> new BadInputException(project + " has no " + wrapper + ", and " + program
                        + " is not on the PATH; install it, or give --build COMMAND"))
                .toString());
    }
}
