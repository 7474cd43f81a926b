package dev.tare.jmh.internal.launcher.cli;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.launcher.ClassPath;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import java.nio.file.Path;

/** Where {@code run} and {@code check} find the benchmarks. */
final class TargetOptions {
    static final String HELP = "TARGET is a jar, or --classpath CP.";

    @Option(names = "--classpath", paramLabel = "CP", description = "The benchmarks' class path, as for java -cp.")
    @Nullable
    String classPath;

    /** The benchmarks, and the arguments that are left for JMH. */
    record Resolved(ClassPath classPath, List<String> jmhArguments) {}

    Resolved resolve(String command, List<String> arguments) {
        String first = arguments.isEmpty() ? "" : arguments.get(0);
        if (classPath != null) {
            return new Resolved(ClassPath.parse(classPath), arguments);
        }
        if (ClassPath.ownHasBenchmarks() && !first.endsWith(".jar")) {
            return new Resolved(ClassPath.own(), arguments);
        }
        if (first.isEmpty() || first.startsWith("-")) {
            throw new BadInputException("name the benchmarks first: tare " + command + " JAR ..., or tare " + command + " --classpath CP ...");
        }
        return new Resolved(ClassPath.ofJar(Path.of(first)), arguments.subList(1, arguments.size()));
    }
}
