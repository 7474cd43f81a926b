package dev.tare.gate.internal.launcher;

import dev.tare.jmh.internal.process.Processes;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Git in one folder. Nothing here writes to the user's repository, not even to refresh its index. */
public record Git(Path folder) {
    /** Its output; empty if it fails, or is not installed. */
    public Optional<String> ask(String... arguments) {
        Processes.Exit exit = Processes.run(
                Stream.concat(Stream.of("git", "--no-optional-locks"), Stream.of(arguments))
                        .toList(),
                folder);
        return exit.code() == 0 ? Optional.of(exit.out().replaceFirst("\\R$", "")) : Optional.empty();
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
}
