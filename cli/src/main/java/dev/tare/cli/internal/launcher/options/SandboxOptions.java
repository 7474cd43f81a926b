package dev.tare.cli.internal.launcher.options;

import dev.tare.cli.internal.launcher.exec.Program;
import dev.tare.cli.internal.launcher.exec.SandboxSettings;
import dev.tare.cli.internal.launcher.exec.SandboxSettings.Hook;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.process.Executables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code exec} that say what a program runs in. */
public final class SandboxOptions {
    @Option(
            names = "--fixture",
            paramLabel = "PATH",
            description = "Copy a file or folder into the temporary folder. Repeatable.")
    public List<Path> fixtures = new ArrayList<>();

    @Option(names = "--no-sandbox", description = "Run in the working folder, not in a temporary one.")
    public boolean noSandbox;

    @Option(
            names = "--env",
            paramLabel = "NAME[=VALUE]",
            description = "Set a variable, or pass it through. Repeatable.")
    public List<String> variables = new ArrayList<>();

    @Option(names = "--keep-env", description = "Do not clear the environment.")
    public boolean keepEnvironment;

    @Option(names = "--exit-code", paramLabel = "N", description = "The exit code to expect (default: 0).")
    public int exitCode;

    @Option(names = "--timeout", paramLabel = "T", description = "The most time for one run (default: 10m).")
    public String timeout = "10m";

    @Option(names = "--before", paramLabel = "SCRIPT", description = "A shell command to run before all runs.")
    @Nullable
    public String before;

    @Option(names = "--before-each", paramLabel = "SCRIPT", description = "One to run, untimed, before each run.")
    @Nullable
    public String beforeEach;

    @Option(names = "--after-each", paramLabel = "SCRIPT", description = "One to run, untimed, after each run.")
    @Nullable
    public String afterEach;

    @Option(names = "--after", paramLabel = "SCRIPT", description = "One to run after all runs, even if one failed.")
    @Nullable
    public String after;

    public SandboxSettings settings(List<Program> programs) {
        if (noSandbox && !fixtures.isEmpty()) {
            throw new BadInputException("--fixture needs the temporary folder that --no-sandbox turns off");
        }
        for (Path fixture : fixtures) {
            if (!Files.isReadable(fixture)) {
                throw new BadInputException("the fixture " + fixture + " does not exist, or cannot be read");
            }
        }
        Map<String, String> values = variables();
        for (Program program : programs) {
            String name = program.command().get(0);
            boolean mayAppear = before != null || beforeEach != null || (name.contains("/") && !fixtures.isEmpty());
            if (!mayAppear && Executables.find(name, values.get("PATH")).isEmpty()) {
                throw new BadInputException(name + ": no such program"
                        + (name.contains(" ")
                                ? ". There is no shell, so give each argument as a word of its own"
                                : ""));
            }
        }
        return new SandboxSettings(
                !noSandbox,
                fixtures,
                keepEnvironment,
                values,
                exitCode,
                OptionValues.time("--timeout", timeout),
                hooks());
    }

    private Map<Hook, String> hooks() {
        Map<Hook, String> hooks = new EnumMap<>(Hook.class);
        hooks.compute(Hook.BEFORE, (hook, none) -> before);
        hooks.compute(Hook.BEFORE_EACH, (hook, none) -> beforeEach);
        hooks.compute(Hook.AFTER_EACH, (hook, none) -> afterEach);
        hooks.compute(Hook.AFTER, (hook, none) -> after);
        return hooks;
    }

    private Map<String, String> variables() {
        Map<String, String> values = new HashMap<>();
        for (String variable : variables) {
            String[] pair = variable.split("=", 2);
            String value = pair.length == 2 ? pair[1] : System.getenv(variable);
            if (pair[0].isEmpty() || value == null) {
                throw new BadInputException(
                        "--env takes NAME=VALUE, or the name of a variable that is set, not '" + variable + "'");
            }
            values.put(pair[0], value);
        }
        return values;
    }
}
