package dev.tare.jmh.internal.launcher.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.ChildProcesses;
import dev.tare.jmh.internal.exchange.StatusLog;
import dev.tare.reporter.internal.text.Lines;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a build with its output in a file, and shows that it is still going. */
public record BuildLog(StatusLog status) {
    private static final int SHOWN_LINES = 25;
    private static final int SECONDS_BETWEEN_LINES = 15;

    /** Runs a command in a folder. {@code what} names the thing that is being built. */
    void run(String what, List<String> command, Path folder, Path log) {
        PrintStream out = new PrintStream(status, true, UTF_8);
        out.println("tare: building " + Lines.printable(what));
        Runtime.getRuntime().addShutdownHook(new Thread(ChildProcesses::endAll, "tare-build"));
        try {
            Process build = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            build.getOutputStream().close();
            for (int seconds = 1; !build.waitFor(1, TimeUnit.SECONDS); seconds++) {
                String line = "[" + seconds + " s] " + end(log, 1).strip();
                if (status.isLive()) {
                    status.status(line);
                } else if (seconds % SECONDS_BETWEEN_LINES == 0) {
                    out.println(Lines.printable(line));
                }
            }
            status.status("");
            if (build.exitValue() != 0) {
                throw new BuildFailure(
                        "the build of " + what + " failed with exit code " + build.exitValue() + "; its whole log is "
                                + log,
                        end(log, SHOWN_LINES));
            }
        } catch (IOException e) {
            throw BadInputException.cannot("start", command.get(0), e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String end(Path log, int count) throws IOException {
        List<String> lines = new String(Files.readAllBytes(log), UTF_8)
                .replaceAll("\033\\[[0-9;]*m", "")
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - count), lines.size()));
    }
}
