package dev.tare.gate.internal.launcher;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Git in one folder. Nothing here changes the user's files, branches or index. */
public record Git(Path folder) {
    /** Its output; empty if it fails, or is not installed. */
    public Optional<String> ask(String... arguments) {
        Processes.Exit exit = run(arguments);
        return exit.code() == 0 ? Optional.of(exit.out().replaceFirst("\\R$", "")) : Optional.empty();
    }

    /**
     * Its output, where going on without it would give a wrong answer.
     *
     * @throws BadInputException with git's reason, if it fails
     */
    public String require(String... arguments) {
        Processes.Exit exit = run(arguments);
        if (exit.code() != 0) {
            throw new BadInputException("git " + arguments[0] + " failed in " + folder.toAbsolutePath() + ": "
                    + exit.err().strip().lines().findFirst().orElse("it gave no reason"));
        }
        return exit.out();
    }

    /** The entries of an output that was asked for with {@code -z}. */
    public List<String> list(String... arguments) {
        return Stream.of(require(arguments).split("\0", -1))
                .filter(entry -> !entry.isEmpty())
                .toList();
    }

    /** The folder of the repository that this folder is in. */
    public Optional<Path> top() {
        return ask("rev-parse", "--show-cdup")
                .map(up -> folder.toAbsolutePath().resolve(up).normalize());
    }

    /** The branch that is checked out, or {@code main} if there is none. */
    public String branch() {
        return ask("symbolic-ref", "--short", "HEAD").orElse("main");
    }

    private Processes.Exit run(String... arguments) {
        return Processes.run(
                Stream.concat(Stream.of("git", "--no-optional-locks"), Stream.of(arguments))
                        .toList(),
                folder);
    }
}
