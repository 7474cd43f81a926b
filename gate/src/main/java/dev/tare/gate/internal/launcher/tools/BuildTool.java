package dev.tare.gate.internal.launcher.tools;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.jmh.internal.process.Executables;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The builds that Tare knows how to ask. */
public enum BuildTool {
    MAVEN("mvn", "mvnw", "pom\\.xml", "pom\\.xml"),
    GRADLE("gradle", "gradlew", "(build|settings)\\.gradle(\\.kts)?", "settings\\.gradle(\\.kts)?"),
    SBT("sbt", "sbt", "build\\.sbt", "project/build\\.properties");

    private static final boolean WINDOWS = File.separatorChar == '\\';

    /** What a wrapper leaves in the log when it cannot fetch the tool that it stands for. */
    private static final Pattern WRAPPER_FAILED =
            Pattern.compile("at org\\.(gradle|apache\\.maven)\\.wrapper\\.|(wget|curl): Failed to fetch"
                    + "|Could not find or load main class .*WrapperMain|Unable to access jarfile .*wrapper");

    private final String program;
    private final String wrapper;
    private final String buildFile;
    private final String rootFile;

    /** Takes patterns for the files that mark a module, and the root of a build. */
    BuildTool(String program, String wrapper, String buildFile, String rootFile) {
        this.program = program;
        this.wrapper = wrapper;
        this.buildFile = buildFile;
        this.rootFile = rootFile;
    }

    /** The tool that has a build file in this very folder. */
    public static Optional<BuildTool> of(Path folder) {
        return Stream.of(values()).filter(tool -> has(folder, tool.buildFile)).findFirst();
    }

    /** A folder and those above it, up to {@code top}. */
    public static Stream<Path> upwards(Path folder, Path top) {
        return Stream.iterate(folder, each -> each != null && each.startsWith(top), Path::getParent);
    }

    /** The folder in which Gradle or sbt starts the build of a module. Maven's is found from the POMs. */
    public Path root(Path module, Path top) {
        return upwards(module, top)
                .filter(folder -> has(folder, rootFile))
                .findFirst()
                .orElse(module);
    }

    /** Compiles the modules that hold some benchmarks, and what they need. */
    public List<BenchmarkModule> build(BuildRequest request) {
        return switch (this) {
            case MAVEN -> MavenBuild.build(request);
            case GRADLE -> GradleBuild.build(request);
            case SBT -> SbtBuild.build(request);
        };
    }

    /** Runs the tool, by the project's wrapper if it has one that works, and gives its log. */
    String run(BuildRequest request, Path folder, List<String> arguments) {
        Path log = request.work().resolve("build.log");
        Function<List<String>, String> run = launcher -> request.log()
                .run(
                        request.what(),
                        Stream.concat(launcher.stream(), arguments.stream()).toList(),
                        folder,
                        log);
        Optional<List<String>> installed = Stream.of(program + ".cmd", program + ".bat", program)
                .skip(WINDOWS ? 0 : 2)
                .flatMap(name -> Executables.find(name).stream())
                .findFirst()
                .map(path -> List.of(path.toString()));
        Optional<List<String>> own = wrapper(folder, request.top());
        try {
            return run.apply(own.or(() -> installed)
                    .orElseThrow(() -> new BadInputException(request.what() + " has no " + wrapper + " script, and "
                            + program + " is not on the PATH; install it, or give --build COMMAND")));
        } catch (BuildFailure failure) {
            if (own.isEmpty()
                    || installed.isEmpty()
                    || !WRAPPER_FAILED.matcher(BuildLog.text(log)).find()) {
                throw failure;
            }
            request.log().say(wrapper + " cannot fetch its " + program + ", so the one on the PATH is used");
            return run.apply(installed.get());
        }
    }

    /** A checkout may have lost the wrapper's permission to run. */
    private Optional<List<String>> wrapper(Path folder, Path top) {
        return upwards(folder, top)
                .flatMap(each ->
                        (WINDOWS ? Stream.of(".cmd", ".bat") : Stream.of("")).map(end -> each.resolve(wrapper + end)))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> WINDOWS || Files.isExecutable(file)
                        ? List.of(file.toString())
                        : List.of("sh", file.toString()));
    }

    private static boolean has(Path folder, String pattern) {
        int slash = pattern.lastIndexOf('/');
        return Stream.ofNullable(
                        folder.resolve(pattern.substring(0, slash + 1)).toFile().list())
                .flatMap(Stream::of)
                .anyMatch(name -> name.matches(pattern.substring(slash + 1)));
    }
}
