package dev.tare.cli.internal.launcher.commands;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.console.Terminal;
import dev.tare.cli.internal.launcher.console.Utf8Relaunch;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.TareVersion;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.tools.BuildFailure;
import dev.tare.reporter.internal.text.Lines;
import dev.tare.reporter.internal.text.Style;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root of the command line. */
@Command(
        name = "tare",
        description = "Runs JMH benchmarks, takes the clock's own cost off their scores, and says what is wrong.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = TareCommand.Version.class,
        footer = "%nExample:%n  tare run target/benchmarks.jar%n%nExit codes: 0 fine, 1 a regression, 2 bad usage or"
                + " input, 3 a benchmark or Tare failed, or nothing was compared.")
public final class TareCommand {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            CheckCommand.class,
            ReportCommand.class,
            CompareCommand.class,
            AbCommand.class,
            TrackCommand.class,
            HistoryCommand.class,
            BisectCommand.class,
            ExecCommand.class,
            DoctorCommand.class,
            CompletionCommand.class);

    /** The commands that hand on to JMH what they do not know. */
    private static final List<String> PASS_ON = List.of("run", "check", "ab", "bisect");

    @Option(names = "--help", usageHelp = true, scope = ScopeType.INHERIT, description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private TareCommand() {}

    /** Runs a command line, and returns its exit code. */
    public static int execute(String... args) {
        try {
            return Utf8Relaunch.isMangled(System.getProperty("user.dir")) && Utf8Relaunch.isPossible(args)
                    ? Utf8Relaunch.run(args)
                    : dispatch(args);
        } catch (RuntimeException | Error e) {
            return failed(e, args);
        }
    }

    private static int dispatch(String... args) {
        Style style = Terminal.OUT.style();
        CommandLine line = withCommands(args.length == 0 ? "" : args[0])
                .setUsageHelpWidth(Math.max(55, Math.min(style.width(), 100)))
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(
                        style.colour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                .setParameterExceptionHandler((problem, ignored) -> misused(problem))
                .setExecutionExceptionHandler((problem, command, parsed) -> failed(problem, args));

        if (ClassPath.ownHasBenchmarks() && (args.length == 0 || !isTares(args[0], line))) {
            return line.execute(Stream.concat(Stream.of("run"), Stream.of(args)).toArray(String[]::new));
        }
        if (args.length == 0) {
            line.usage(Console.ERR);
            return ExitCode.BAD_INPUT;
        }
        // Everywhere but after the benchmarks or a program, whose own it is, -h is short for --help.
        boolean shortHelp = args[args.length - 1].equals("-h")
                && (args.length <= 2 || !(PASS_ON.contains(args[0]) || args[0].equals("exec")));
        return line.execute(shortHelp ? withLast(args, "--help") : args);
    }

    /** Options are slow to read from their annotations, so a command that is named is the only one that is read. */
    private static CommandLine withCommands(String named) {
        List<Class<?>> needed = COMMANDS.stream()
                .filter(command -> name(command).equals(named) && command != CompletionCommand.class)
                .toList();
        CommandLine line = new CommandLine(new TareCommand());
        for (Class<?> command : needed.isEmpty() ? COMMANDS : needed) {
            line.addSubcommand(new CommandLine(command)
                    .setUnmatchedOptionsArePositionalParams(PASS_ON.contains(name(command)))
                    .setStopAtPositional(command == ExecCommand.class));
        }
        return line;
    }

    private static String name(Class<?> command) {
        return command.getAnnotation(Command.class).name();
    }

    private static String[] withLast(String[] args, String last) {
        String[] copy = args.clone();
        copy[copy.length - 1] = last;
        return copy;
    }

    private static boolean isTares(String first, CommandLine line) {
        return line.getSubcommands().containsKey(first) || first.equals("--help") || first.equals("--version");
    }

    private static int misused(ParameterException problem) {
        String hint = problem instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "did you mean " + unmatched.getSuggestions().get(0) + "?"
                : "see " + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help";
        String message = String.valueOf(problem.getMessage())
                .replaceFirst("^Unmatched (arguments?) \\w+ index \\d+", "Unexpected $1");
        Console.say(message + " (" + hint + ")");
        return ExitCode.BAD_INPUT;
    }

    /** A crash must not end with the JVM's 1, which stands for a regression. */
    private static int failed(Throwable problem, String... args) {
        if (problem instanceof InvalidPathException path
                && !US_ASCII.newEncoder().canEncode(path.getInput())) {
            if (Utf8Relaunch.isPossible(args)) {
                return Utf8Relaunch.run(args);
            }
            Console.say(problem.getMessage() + ". Run Tare in a locale that has UTF-8, as with LC_ALL=C.UTF-8");
            return ExitCode.BAD_INPUT;
        }
        if (problem instanceof BuildFailure failure) {
            failure.errors().lines().forEach(line -> Console.ERR.println(Lines.printable(line.replace("\t", " "))));
        }
        if (problem instanceof BuildFailure
                || problem instanceof BadInputException
                || problem instanceof InvalidPathException) {
            Console.say(problem.getMessage());
            return ExitCode.BAD_INPUT;
        }
        problem.printStackTrace(Console.ERR);
        Console.say("Tare itself failed, so there is no verdict: " + problem);
        return ExitCode.BENCHMARK_FAILED;
    }

    /** Answers {@code --version}. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"tare " + TareVersion.number()};
        }
    }
}
