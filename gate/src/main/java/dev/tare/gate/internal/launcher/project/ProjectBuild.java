package dev.tare.gate.internal.launcher.project;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.tools.BuildFailure;
import dev.tare.gate.internal.launcher.tools.BuildRequest;
import dev.tare.gate.internal.launcher.tools.BuildTool;
import dev.tare.jmh.internal.exchange.ForkSetup;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The build of one project, as the project itself would do it.
 *
 * @param what names the project in messages
 * @param top the folder of its repository
 * @param work a folder of Tare's own, for the log
 */
public record ProjectBuild(String what, Path top, Path project, BuildPlan plan, Path work) {
    private static final int MOST_NAMED = 5;

    /** The modules that hold some sources, ready for JMH. What Tare adds to them goes into {@code generated}. */
    public List<BenchmarkModule> benchmarks(List<BenchmarkSource> sources, Path generated) {
        List<BenchmarkModule> modules = new ArrayList<>();
        for (BenchmarkModule built : compile(sources)) {
            modules.add(complete(built, sources, generated.resolve(Integer.toString(modules.size()))));
        }
        Set<Path> built =
                modules.stream().flatMap(module -> module.sources().stream()).collect(Collectors.toSet());
        List<String> stray = sources.stream()
                .filter(source -> source.hasBenchmarks() && !built.contains(source.file()))
                .map(source -> project.relativize(source.file()).toString())
                .toList();
        String files = Words.list(stray, MOST_NAMED);
        if (modules.isEmpty()) {
            throw new BadInputException("no module of " + what + " runs the benchmarks in " + files
                    + ". Pass what turns them on with --build-args, or give your own command with --build");
        }
        return stray.isEmpty()
                ? modules
                : modules.stream()
                        .map(module -> module.noting(
                                List.of("No module of " + what + " runs the benchmarks in " + files + ".")))
                        .toList();
    }

    /** Runs the build. With no sources it compiles the main classes of every module. */
    public List<BenchmarkModule> compile(List<BenchmarkSource> sources) {
        List<Path> files = sources.stream().map(BenchmarkSource::file).toList();
        if (plan.command() != null) {
            return List.of(byCommand(plan.command(), files));
        }
        Map<Map.Entry<BuildTool, Path>, List<Path>> builds = new LinkedHashMap<>();
        for (Path file : files.isEmpty() ? List.of(project) : files) {
            Path module = BuildTool.upwards(file, top)
                    .filter(folder -> BuildTool.of(folder).isPresent())
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(what + " has no pom.xml, build.gradle or build.sbt;"
                            + " give --build COMMAND and the path of what it builds"));
            BuildTool tool = BuildTool.of(module).orElseThrow();
            Path root = tool == BuildTool.MAVEN ? project : tool.root(module, top);
            builds.computeIfAbsent(Map.entry(tool, root), first -> new ArrayList<>())
                    .add(file);
        }
        return builds.entrySet().stream()
                .flatMap(build -> build
                        .getKey()
                        .getKey()
                        .build(new BuildRequest(
                                what,
                                top,
                                build.getKey().getValue(),
                                files.isEmpty() ? files : build.getValue(),
                                plan.arguments(),
                                work,
                                plan.log()))
                        .stream())
                .map(this::withOwnCode)
                .toList();
    }

    /** Compiles the benchmarks that the build has left out, and adds a harness. */
    private static BenchmarkModule complete(BenchmarkModule built, List<BenchmarkSource> sources, Path work) {
        List<BenchmarkSource> missing = sources.stream()
                .filter(source -> built.sources().contains(source.file())
                        && source.isJava()
                        && !source.isCompiledIn(built.outputs()))
                .toList();
        return missing.isEmpty()
                ? GeneratedCode.complete(built, work)
                : compileAgainst(built.outputs(), built, missing, work);
    }

    /**
     * Adds some benchmarks and a harness to a module. They are compiled for the same release as the classes in {@code
     * like}.
     */
    public static BenchmarkModule compileAgainst(
            List<Path> like, BenchmarkModule module, List<BenchmarkSource> sources, Path work) {
        Path classes = work.resolve("benchmarks");
        CompiledClasses own = new CompiledClasses(like);
        String errors = new Jdk(module.toolchain(), own.usesPreview())
                .compile(
                        sources.stream().map(BenchmarkSource::file).toList(),
                        sources.stream().map(BenchmarkSource::root).distinct().toList(),
                        module.classPath(),
                        classes,
                        own.release());
        if (!errors.isEmpty()) {
            throw new BuildFailure(
                    "the project's build leaves its benchmarks out, and they do not compile against it. Pass what"
                            + " turns them on with --build-args, or leave their module out with --module",
                    errors);
        }
        return GeneratedCode.complete(
                module.with(
                        new ClassPath(module.outputs()).after(classes).entries(),
                        module.classPath().after(classes)),
                work);
    }

    private BenchmarkModule byCommand(String command, List<Path> sources) {
        plan.log()
                .run(
                        what,
                        File.separatorChar == '/' ? List.of("sh", "-c", command) : List.of("cmd", "/c", command),
                        project,
                        work.resolve("build.log"));
        ClassPath built = ClassPath.parse(Stream.of(plan.output().split(File.pathSeparator, -1))
                .map(entry -> new File(entry).isAbsolute() ? entry : project + File.separator + entry)
                .collect(Collectors.joining(File.pathSeparator)));
        if (built.entries().stream().noneMatch(Files::exists)) {
            throw new BadInputException("the build of " + what + " left nothing at " + plan.output());
        }
        ClassPath outputs = built.followedBy(new ClassPath(List.of()));
        return new BenchmarkModule(
                sources,
                outputs.entries(),
                outputs.followedBy(plan.libraries()),
                null,
                new ForkSetup(project, Map.of(), List.of(), List.of()),
                List.of());
    }

    private BenchmarkModule withOwnCode(BenchmarkModule module) {
        module.classPath().entries().forEach(entry -> InstalledJars.check(entry, top));
        return module.with(
                module.outputs(),
                new ClassPath(module.classPath().entries().stream()
                                .flatMap(ProjectBuild::withVersions)
                                .toList())
                        .followedBy(plan.libraries()));
    }

    /** A JVM takes the classes for newer releases from a jar, and would not from the folder that the jar is made of. */
    private static Stream<Path> withVersions(Path entry) {
        return Stream.concat(
                IntStream.iterate(Runtime.version().feature(), release -> release > 8, release -> release - 1)
                        .mapToObj(release -> entry.resolve("META-INF/versions/" + release))
                        .filter(folder -> !FileTrees.files(folder, ".class").stream()
                                .allMatch(file -> file.endsWith("module-info.class"))),
                Stream.of(entry));
    }
}
