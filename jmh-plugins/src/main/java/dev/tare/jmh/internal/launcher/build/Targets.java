package dev.tare.jmh.internal.launcher.build;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.TempFolder;
import dev.tare.jmh.internal.launcher.ClassPath;
import dev.tare.jmh.internal.launcher.WorkFolder;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns whatever the user names into a class path that JMH can run. What it makes lasts until the JVM ends. */
public final class Targets {
    /** JMH refuses benchmarks in the unnamed package, so a lone file without one is put into this. */
    private static final String PACKAGE = "bench";

    private Targets() {}

    /** Whether a word on the command line names a source file, a jar or a folder, and so is no pattern. */
    public static boolean isTarget(String word) {
        return word.endsWith(".jar") || word.endsWith(".java") || new File(word).isDirectory();
    }

    /** A source file, a project's folder or a class path; with a build command, the class path that it leaves. */
    public static ClassPath resolve(String target, BuildPlan plan) {
        if (plan.command() != null) {
            Path here = Path.of("").toAbsolutePath();
            return ofClasses(plan.build("the project", here, Map.of(), WorkFolder.in(here))
                    .classPath()
                    .followedBy(plan.libraries()));
        }
        if (target.endsWith(".java")) {
            return ofSource(Path.of(target), plan.libraries());
        }
        Path folder = new File(target).toPath().toAbsolutePath().normalize();
        if (BuildTool.of(folder).isPresent()) {
            return ofProject(folder, plan);
        }
        if (!target.contains(File.pathSeparator) && !target.endsWith("*")) {
            return ofClasses(ClassPath.ofJar(Path.of(target)).followedBy(plan.libraries()));
        }
        return ofClasses(ClassPath.parse(target).followedBy(plan.libraries()));
    }

    /** A class path as it is if it has a harness, and otherwise with one generated. */
    public static ClassPath ofClasses(ClassPath path) {
        return path.hasBenchmarkList() ? path : Harnesses.generate(path.entries(), path, temporary());
    }

    private static ClassPath ofSource(Path file, ClassPath libraries) {
        Path work = temporary();
        String text = BenchmarkSource.text(file);
        Optional<Path> root = BenchmarkSource.root(file, text);
        // A copy in UTF-8, with any package on its first line so that line numbers stay.
        Path copy = work.resolve(String.valueOf(file.getFileName()));
        AtomicFile.write(copy, out -> out.write((root.isPresent() ? "" : "package " + PACKAGE + "; ") + text));
        Path classes = work.resolve("classes");
        Javac.Outcome outcome = Javac.compile(List.of(copy), root.stream().toList(), libraries, classes);
        if (outcome.failed()) {
            throw new BuildFailure(file + " does not compile", outcome.log().replace(copy.toString(), file.toString()));
        }
        ClassPath path = Harnesses.generate(List.of(classes), libraries.after(classes), work.resolve("harness"));
        if (!path.hasBenchmarkList()) {
            throw new BadInputException(file + " holds no JMH benchmarks: give a public method of a"
                    + " public class the annotation @Benchmark");
        }
        return path;
    }

    private static ClassPath ofProject(Path project, BuildPlan plan) {
        List<BenchmarkSource> sources = plan.sources(project);
        Built built = plan.build(
                String.valueOf(project.getFileName()),
                project,
                BuildPlan.sourceSets(sources, project),
                WorkFolder.in(project));
        return withHarness(built, sources, plan.libraries(), temporary());
    }

    /** Compiles the benchmarks that the build has left out, and generates the harness unless the build has. */
    static ClassPath withHarness(Built built, List<BenchmarkSource> sources, ClassPath libraries, Path work) {
        ClassPath path = built.classPath().followedBy(libraries);
        List<BenchmarkSource> missing = sources.stream()
                .filter(source -> source.isJava() && !source.isCompiledIn(built.outputs()))
                .toList();
        if (missing.isEmpty()) {
            return new ClassPath(built.outputs()).hasBenchmarkList()
                    ? path
                    : Harnesses.generate(built.outputs(), path, work);
        }
        Path classes = work.resolve("benchmarks");
        Javac.Outcome outcome = Javac.compile(
                missing.stream().map(BenchmarkSource::file).toList(),
                missing.stream().map(BenchmarkSource::root).distinct().toList(),
                path,
                classes);
        if (outcome.failed()) {
            throw new BuildFailure(
                    "the project's build leaves its benchmarks out, and they do not compile against it", outcome.log());
        }
        return Harnesses.generate(new ClassPath(built.outputs()).after(classes).entries(), path.after(classes), work);
    }

    private static Path temporary() {
        try {
            return new TempFolder().resolve("");
        } catch (IOException e) {
            throw BadInputException.cannot("create", "a temporary folder", e);
        }
    }
}
