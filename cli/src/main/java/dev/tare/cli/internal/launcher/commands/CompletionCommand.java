package dev.tare.cli.internal.launcher.commands;

import static java.util.Objects.requireNonNull;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code tare completion}. */
@Command(
        name = "completion",
        header = "Print a script that completes commands and options in bash and zsh.",
        footer = "%nExample:%n  source <(tare completion)")
final class CompletionCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() {
        CommandSpec root = requireNonNull(spec).root();
        Console.print(out -> out.write(AutoComplete.bash(root.name(), root.commandLine())));
        return ExitCode.OK;
    }
}
