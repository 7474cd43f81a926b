package dev.tare.gate.internal.launcher.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.FileTrees;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What a build is asked for.
 *
 * @param what names the project in messages
 * @param top the folder of the repository, in which sibling modules are looked for
 * @param root the folder of the build
 * @param sources the files of the benchmarks; none to ask for the main classes of every module
 * @param arguments the user's, for the build tool
 * @param work a folder of Tare's own, for the log and the answers
 */
public record BuildRequest(
        String what, Path top, Path root, List<Path> sources, List<String> arguments, Path work, BuildLog log) {

    /** An empty folder for the build's answers, but for the file {@code sources}, which lists those. */
    Path answers() {
        Path answers = work.resolve("answers");
        FileTrees.delete(answers);
        AtomicFile.createFolder(answers);
        AtomicFile.write(answers.resolve("sources"), out -> {
            for (Path source : sources) {
                out.write(source + "\n");
            }
        });
        return answers;
    }

    /** The text of one of the scripts that Tare hands to a build. */
    static String script(String name) {
        try (InputStream in = requireNonNull(BuildRequest.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
