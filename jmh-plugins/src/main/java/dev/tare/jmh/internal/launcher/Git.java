package dev.tare.jmh.internal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Git in one folder. Nothing here writes to the user's repository, not even to refresh its index. */
public record Git(Path folder) {
    /** Its output; empty if it fails, or is not installed. */
    public Optional<String> ask(String... arguments) {
        try {
            ProcessBuilder builder = new ProcessBuilder(
                            Stream.concat(Stream.of("git", "--no-optional-locks"), Stream.of(arguments))
                                    .toList())
                    .directory(folder.toAbsolutePath().toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            // A hook that runs Tare has these set, and they would point a checkout at the user's repository.
            builder.environment().keySet().removeAll(Set.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
            Process git = builder.start();
            String answer = new String(git.getInputStream().readAllBytes(), UTF_8);
            return git.onExit().join().exitValue() == 0
                    ? Optional.of(answer.replaceFirst("\\R$", ""))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
