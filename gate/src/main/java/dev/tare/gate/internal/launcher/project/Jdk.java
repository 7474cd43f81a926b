package dev.tare.gate.internal.launcher.project;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.HostLoader;
import dev.tare.jmh.internal.process.Processes;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Compiles, and generates harnesses, with JMH and Tare's API behind the given class path.
 *
 * @param home null for the JDK that Tare runs on
 * @param preview whether the classes use preview features
 */
record Jdk(@Nullable Path home, boolean preview) {
    static final Jdk OWN = new Jdk(null, false);
    static final String ENABLE_PREVIEW = "--enable-preview";

    private static final int OLDEST_RELEASE = 8;

    /**
     * Compiles into {@code classes}, and gives the errors as javac prints them; none if all is well.
     *
     * @param roots of sources, in which classes that are missing are looked for
     * @param release of Java to compile for; 0 for the JDK's own
     */
    String compile(List<Path> sources, List<Path> roots, ClassPath path, Path classes, int release) {
        AtomicFile.createFolder(classes);
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-g", "-nowarn", "-Xlint:-options", "-encoding", "UTF-8"));
        arguments.addAll(List.of(
                "-d",
                classes.toString(),
                "-cp",
                path.followedBy(ClassPath.own()).toString()));
        arguments.addAll(List.of("-sourcepath", new ClassPath(roots.isEmpty() ? List.of(classes) : roots).toString()));
        if (release > 0) {
            String level = Integer.toString(Math.max(OLDEST_RELEASE, release));
            arguments.addAll(List.of("-source", level, "-target", level));
        }
        if (preview) {
            arguments.add(ENABLE_PREVIEW);
        }
        sources.forEach(source -> arguments.add(source.toString()));
        if (home != null) {
            return run("javac", arguments, classes);
        }
        StringWriter log = new StringWriter();
        int exitCode = ToolProvider.findFirst("javac")
                .orElseThrow(() -> new BadInputException(
                        "compiling benchmarks needs a JDK, and this Java has no compiler; set JAVA_HOME to one"))
                .run(new PrintWriter(log), new PrintWriter(log), arguments.toArray(String[]::new));
        return exitCode == 0 ? "" : log.toString();
    }

    /** JMH's generator loads the classes, so it runs in a JVM that can. */
    void generateHarness(ClassPath path, List<String> classNames, Path sources, Path resources) {
        if (equals(OWN)) {
            HostLoader.generate(path, classNames, sources, resources);
            return;
        }
        List<String> arguments = new ArrayList<>(preview ? List.of(ENABLE_PREVIEW) : List.of());
        arguments.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-cp",
                path.followedBy(ClassPath.own()).toString()));
        arguments.addAll(List.of(HostLoader.GENERATOR, sources.toString(), resources.toString()));
        arguments.addAll(classNames);
        String errors = run("java", arguments, resources);
        if (!errors.isEmpty()) {
            throw new BadInputException(errors.strip());
        }
    }

    /** Gives what the program said if it fails. The arguments go through a file, as they may be many. */
    private String run(String program, List<String> arguments, Path output) {
        Path file = output.resolveSibling(program + ".arguments");
        AtomicFile.write(file, out -> {
            for (String argument : arguments) {
                out.write('"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + "\"\n");
            }
        });
        Path jdk = home == null ? Path.of(System.getProperty("java.home")) : home;
        Processes.Exit exit =
                Processes.run(List.of(jdk.resolve("bin").resolve(program).toString(), "@" + file), output);
        return exit.code() == 0 ? "" : exit.out() + exit.err() + "\n";
    }
}
