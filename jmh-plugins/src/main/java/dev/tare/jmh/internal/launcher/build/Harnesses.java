package dev.tare.jmh.internal.launcher.build;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.jmh.internal.launcher.ClassPath;
import dev.tare.jmh.internal.launcher.HarnessLoader;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;

/** Gives compiled benchmarks the harness that JMH's annotation processor would have made, outside their own folders. */
final class Harnesses {
    private static final String BENCHMARK = "Lorg/openjdk/jmh/annotations/Benchmark;";
    private static final String COMPILER_CONTROL = "Lorg/openjdk/jmh/annotations/CompilerControl;";

    private final Map<String, String> superclasses = new TreeMap<>();
    private final Set<String> benchmarks = new HashSet<>();
    private final Set<String> controlled = new TreeSet<>();

    private Harnesses() {}

    /**
     * The class path with a harness in front, in {@code folder}; or as it is if it has no benchmarks.
     *
     * @param searched the entries to look for benchmarks in: the folders, and the jars only if those have none
     */
    static ClassPath generate(List<Path> searched, ClassPath path, Path folder) {
        Harnesses found = new Harnesses();
        searched.stream().filter(Files::isDirectory).forEach(found::scan);
        if (found.benchmarks.isEmpty()) {
            searched.stream().filter(Files::isRegularFile).forEach(found::scan);
        }
        if (found.benchmarks.isEmpty()) {
            return path;
        }
        Path sources = folder.resolve("sources");
        Path classes = folder.resolve("classes");
        AtomicFile.createFolder(classes);
        HarnessLoader.generate(path, found.classNames(), sources, classes);
        List<Path> generated = FileTrees.files(sources, ".java");
        Javac.Outcome outcome = generated.isEmpty()
                ? new Javac.Outcome("", Set.of())
                : Javac.compile(generated, List.of(), path, classes);
        if (outcome.failed()) {
            throw new BuildFailure("the harness that JMH generated does not compile", outcome.log());
        }
        return path.after(classes);
    }

    /** The classes that declare or inherit a benchmark, and those that have a hint for the JIT. */
    private List<String> classNames() {
        return superclasses.keySet().stream()
                .filter(name -> controlled.contains(name)
                        || Stream.iterate(name, Objects::nonNull, superclasses::get)
                                .anyMatch(benchmarks::contains))
                .map(name -> name.replace('/', '.'))
                .toList();
    }

    private void scan(Path entry) {
        try (FileSystem jar = Files.isDirectory(entry) ? null : FileSystems.newFileSystem(entry);
                Stream<Path> files = Files.walk(jar == null ? entry : jar.getPath("/"))) {
            for (Path file : files.filter(each -> each.toString().endsWith(".class")
                            && !each.toString()
                                    .matches(".*(jmh_generated|META-INF|module-info"
                                            + "|org.openjdk.jmh.(?!samples|benchmarks)).*"))
                    .toList()) {
                read(Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw BadInputException.cannot("read", entry, e);
        }
    }

    /** The first entry that has a class decides, as for a class loader. One that cannot be read is no benchmark. */
    private void read(byte[] code) {
        try {
            ClassReader type = new ClassReader(code);
            String constants = new String(code, StandardCharsets.ISO_8859_1);
            if (type.getSuperName() != null
                    && superclasses.putIfAbsent(type.getClassName(), type.getSuperName()) == null) {
                if (constants.contains(BENCHMARK) && !type.getClassName().startsWith("dev/tare/jmh/")) {
                    benchmarks.add(type.getClassName());
                } else if (constants.contains(COMPILER_CONTROL)
                        && !type.getClassName().startsWith("dev/tare/jmh/")) {
                    controlled.add(type.getClassName());
                }
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            // The JVM would refuse it too.
        }
    }
}
