package dev.tare.jmh.internal.launcher.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.launcher.ClassPath;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The JDK's compiler, in this JVM, with JMH and Tare's API behind the given class path. */
final class Javac {
    private Javac() {}

    /**
     * How a compilation went.
     *
     * @param log the errors as javac prints them
     * @param faulty the sources that have one
     */
    record Outcome(String log, Set<Path> faulty) {
        boolean failed() {
            return !log.isEmpty();
        }
    }

    /** Compiles into {@code classes}. Classes that are missing are looked for in the {@code roots} of sources first. */
    static Outcome compile(List<Path> sources, List<Path> roots, ClassPath path, Path classes) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new BadInputException(
                    "compiling benchmarks needs a JDK, and this Java has no compiler; set JAVA_HOME to one");
        }
        AtomicFile.createFolder(classes);
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
            List<String> options = List.of(
                    "-proc:none",
                    "-g",
                    "-nowarn",
                    "-Xprefer:source",
                    "-d",
                    classes.toString(),
                    "-sourcepath",
                    roots.isEmpty() ? classes.toString() : new ClassPath(roots).toString(),
                    "-cp",
                    path.followedBy(ClassPath.own()).toString());
            compiler.getTask(null, files, diagnostics, options, null, files.getJavaFileObjectsFromPaths(sources))
                    .call();
        } catch (IOException e) {
            throw BadInputException.cannot("compile", sources.get(0), e);
        }
        List<Diagnostic<? extends JavaFileObject>> errors = diagnostics.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .toList();
        return new Outcome(
                errors.stream().map(each -> each + "\n").collect(Collectors.joining()),
                errors.stream()
                        .flatMap(each -> Stream.ofNullable(each.getSource()))
                        .map(source -> Path.of(source.toUri()).normalize())
                        .collect(Collectors.toSet()));
    }
}
