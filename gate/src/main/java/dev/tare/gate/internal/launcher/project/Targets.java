package dev.tare.gate.internal.launcher.project;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.Git;
import dev.tare.gate.internal.launcher.WorkFolder;
import dev.tare.gate.internal.launcher.tools.BuildFailure;
import dev.tare.gate.internal.launcher.tools.BuildTool;
import dev.tare.jmh.internal.exchange.ForkSetup;
import dev.tare.jmh.internal.process.TempFolder;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns whatever the user names into benchmarks that JMH can run. What it makes lasts until the JVM ends. */
public final class Targets {
    /** JMH refuses benchmarks in the unnamed package, so a lone file without one is put into this. */
    private static final String PACKAGE = "bench";

    private Targets() {}

    /** Whether a word on the command line names a source file, a jar or a folder, and so is no pattern. */
    public static boolean isTarget(String word) {
        return word.endsWith(".jar") || word.endsWith(".java") || new File(word).isDirectory();
    }

    /** A source file, a project's folder or a class path; with a build command, the class path that it leaves. */
    public static List<BenchmarkModule> resolve(String target, BuildPlan plan) {
        if (plan.command() != null) {
            Path here = Path.of("").toAbsolutePath();
            return new ProjectBuild("the project", here, here, plan, WorkFolder.in(here))
                    .benchmarks(List.of(), temporary());
        }
        if (target.endsWith(".java")) {
            return List.of(ofSource(Path.of(target), plan.libraries()));
        }
        Path folder = new File(target).toPath().toAbsolutePath().normalize();
        if (isProject(folder)) {
            List<BenchmarkSource> sources = plan.requireSources(folder);
            return new ProjectBuild(
                            String.valueOf(folder.getFileName()), top(folder), folder, plan, WorkFolder.in(folder))
                    .benchmarks(sources, temporary());
        }
        boolean single = !target.contains(File.pathSeparator) && !target.endsWith("*");
        return ofClasses(
                (single ? ClassPath.ofJar(Path.of(target)) : ClassPath.parse(target)).followedBy(plan.libraries()));
    }

    /** A class path as it is if it has a harness that Tare can run, and otherwise with one generated. */
    public static List<BenchmarkModule> ofClasses(ClassPath path) {
        return List.of(GeneratedCode.complete(BenchmarkModule.of(path.entries(), path), temporary()));
    }

    /** A module of a Gradle or sbt build needs no build file of its own. */
    private static boolean isProject(Path folder) {
        return BuildTool.of(folder).isPresent()
                || Files.isDirectory(folder.resolve("src").resolve("main"))
                || Files.isDirectory(folder.resolve("src").resolve("jmh"));
    }

    /** The repository's folder or, outside git, the outermost of the builds that lie directly around a project. */
    private static Path top(Path project) {
        return new Git(project)
                .top()
                .orElseGet(() -> Stream.iterate(project, Objects::nonNull, Path::getParent)
                        .takeWhile(folder ->
                                folder.equals(project) || BuildTool.of(folder).isPresent())
                        .reduce(project, (inner, outer) -> outer));
    }

    private static BenchmarkModule ofSource(Path file, ClassPath libraries) {
        Path work = temporary();
        String text = BenchmarkSource.text(file);
        Optional<Path> root = BenchmarkSource.root(file, text);
        // A copy in UTF-8, with any package on its first line so that line numbers stay.
        Path copy = work.resolve(String.valueOf(file.getFileName()));
        AtomicFile.write(copy, out -> out.write((root.isPresent() ? "" : "package " + PACKAGE + "; ") + text));
        Path classes = work.resolve("classes");
        String errors = Jdk.OWN.compile(List.of(copy), root.stream().toList(), libraries, classes, 0);
        if (!errors.isEmpty()) {
            throw new BuildFailure(file + " does not compile", errors.replace(copy.toString(), file.toString()));
        }
        BenchmarkModule module = GeneratedCode.complete(
                new BenchmarkModule(
                        List.of(file), List.of(classes), libraries.after(classes), null, ForkSetup.NONE, List.of()),
                work);
        if (!module.classPath().hasBenchmarkList()) {
            throw new BadInputException(file
                    + " holds no JMH benchmarks: give a public method of a public class the annotation @Benchmark");
        }
        return module;
    }

    private static Path temporary() {
        try {
            return new TempFolder().resolve("");
        } catch (IOException e) {
            throw BadInputException.cannot("create", "a temporary folder", e);
        }
    }
}
