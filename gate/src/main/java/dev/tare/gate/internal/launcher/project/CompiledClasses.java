package dev.tare.gate.internal.launcher.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tare.gate.internal.launcher.ClassPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** What the class files of a module show: which are benchmarks, and how they were compiled. */
final class CompiledClasses {
    private static final String BENCHMARK = "Lorg/openjdk/jmh/annotations/Benchmark;";
    private static final String COMPILER_CONTROL = "Lorg/openjdk/jmh/annotations/CompilerControl;";
    private static final Pattern FOREIGN = Pattern.compile(
            ".*(jmh_generated|_jmhTest|_jmhType|META-INF|module-info|dev/tare/jmh/|org/openjdk/jmh/(?!samples"
                    + "|benchmarks)).*");

    private static final int MAJOR_OF_RELEASE_0 = 44;
    private static final int PREVIEW_MINOR = 0xFFFF;

    private final Map<String, String> superclasses = new TreeMap<>();
    private final Set<String> benchmarks = new HashSet<>();
    private final Set<String> controlled = new HashSet<>();
    private final Set<String> concrete = new HashSet<>();
    private int release;
    private boolean preview;

    /** Reads the folders among some entries, and the jars only if those have no benchmark. */
    CompiledClasses(List<Path> entries) {
        entries.stream().filter(Files::isDirectory).forEach(this::scan);
        if (benchmarks.isEmpty()) {
            entries.stream().filter(Files::isRegularFile).forEach(this::scan);
        }
    }

    /** The newest release of Java that one was compiled for; 0 if there are none. */
    int release() {
        return release;
    }

    boolean usesPreview() {
        return preview;
    }

    /** The classes that JMH can run: those that declare or inherit a benchmark. */
    List<String> runnable() {
        return names(name -> concrete.contains(name) && hasBenchmark(name));
    }

    /** What JMH's generator must see: also their abstract parents, and the classes with a hint for the JIT. */
    List<String> forGenerator() {
        return names(name -> controlled.contains(name) || hasBenchmark(name));
    }

    private List<String> names(Predicate<String> chosen) {
        return superclasses.keySet().stream()
                .filter(chosen)
                .map(name -> name.replace('/', '.'))
                .toList();
    }

    private boolean hasBenchmark(String name) {
        return Stream.iterate(name, Objects::nonNull, superclasses::get).anyMatch(benchmarks::contains);
    }

    private void scan(Path entry) {
        ClassPath.forEachFile(
                entry, name -> name.endsWith(".class") && !FOREIGN.matcher(name).matches(), (name, code) -> read(code));
    }

    /** The first entry that has a class decides, as for a class loader. One that cannot be read is no benchmark. */
    private void read(byte[] code) {
        try {
            ClassReader type = new ClassReader(code);
            String name = type.getClassName();
            if (type.getSuperName() == null || superclasses.putIfAbsent(name, type.getSuperName()) != null) {
                return;
            }
            preview |= type.readUnsignedShort(4) == PREVIEW_MINOR;
            release = Math.max(release, type.readUnsignedShort(6) - MAJOR_OF_RELEASE_0);
            String constants = new String(code, ISO_8859_1);
            if (constants.contains(BENCHMARK)) {
                benchmarks.add(name);
            } else if (constants.contains(COMPILER_CONTROL)) {
                controlled.add(name);
            }
            if ((type.getAccess() & Opcodes.ACC_ABSTRACT) == 0) {
                concrete.add(name);
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            // The JVM would refuse it too.
        }
    }
}
