package dev.tare.cli.internal.launcher.options;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.Terminal;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.project.BuildPlan;
import dev.tare.gate.internal.launcher.project.Targets;
import dev.tare.gate.internal.launcher.tools.BuildLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the benchmarks are, and how to build them. */
public final class TargetOptions {
    public static final String HELP =
            "TARGET is a .java file, the folder of a Maven, Gradle or sbt project, a jar, or a folder of classes.";

    @Option(
            names = "--classpath",
            paramLabel = "CP",
            description = "The benchmarks, or libraries for a TARGET, as for java -cp. @FILE reads it from a file.")
    @Nullable
    public String classPath;

    @Option(names = "--module", paramLabel = "NAME", description = "Only this module of the project. Repeatable.")
    public List<String> modules = new ArrayList<>();

    @Option(
            names = "--build",
            paramLabel = "COMMAND",
            description = "Build with this shell command. TARGET is then the jar or the classes that it leaves.")
    @Nullable
    public String build;

    @Option(
            names = "--build-args",
            paramLabel = "ARGS",
            description = "Pass these on to Maven, Gradle or sbt. Repeatable.")
    public List<String> buildArguments = new ArrayList<>();

    /** The benchmarks, and the arguments that are left for JMH. */
    public record Resolved(List<BenchmarkModule> modules, List<String> jmhArguments) {}

    public Resolved resolve(String command, List<String> arguments) {
        String first = arguments.isEmpty() ? "" : arguments.get(0);
        // Beside a class path, a folder's name may as well be a pattern for the package of that name.
        boolean named = first.endsWith(".jar")
                || first.endsWith(".java")
                || first.equals(".")
                || (first.contains("/") && Targets.isTarget(first));
        if (build == null && !named && classPath != null) {
            return new Resolved(Targets.ofClasses(libraries()), arguments);
        }
        if (build == null && !named && ClassPath.ownHasBenchmarks()) {
            return new Resolved(List.of(BenchmarkModule.of(ClassPath.own().entries(), ClassPath.own())), arguments);
        }
        if (first.isEmpty() || first.startsWith("-")) {
            throw new BadInputException("name the benchmarks first: tare " + command + " TARGET ..., or tare " + command
                    + " --classpath CP ...");
        }
        return new Resolved(Targets.resolve(first, plan(first)), arguments.subList(1, arguments.size()));
    }

    /** Takes the path of what a build command leaves. */
    public BuildPlan plan(String output) {
        if (build != null && !buildArguments.isEmpty()) {
            throw new BadInputException("--build-args does not go with --build; put them into its command");
        }
        return new BuildPlan(
                build,
                build == null ? "" : output,
                modules,
                buildArguments.stream()
                        .flatMap(text -> OptionValues.words(text).stream())
                        .toList(),
                libraries(),
                new BuildLog(new StatusLog(Console.ERR, Terminal.ERR.isLive())));
    }

    private ClassPath libraries() {
        return ClassPath.parse(Objects.requireNonNullElse(classPath, ""));
    }
}
