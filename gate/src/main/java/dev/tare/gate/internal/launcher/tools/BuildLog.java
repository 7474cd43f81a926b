package dev.tare.gate.internal.launcher.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.JmhLock;
import dev.tare.jmh.internal.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Runs a build with its output in a file, and shows that it is still going. */
public record BuildLog(StatusLog status) {
    private static final int SECONDS_BETWEEN_LINES = 15;

    public void say(String message) {
        status.say(message);
    }

    /**
     * Runs a command in a folder, while no other run on this machine measures, and gives what it printed.
     *
     * @param what names the thing that is being built
     */
    public String run(String what, List<String> command, Path folder, Path log) {
        int exitCode = JmhLock.during(() -> say("waiting for another JMH run to end"), () -> {
            say("building " + what);
            return await(Processes.start(command, folder, log), log);
        });
        String text = text(log);
        if (exitCode != 0) {
            BuildDiagnosis diagnosis = BuildDiagnosis.of(text);
            throw new BuildFailure(
                    "the build of " + what + " failed. " + diagnosis.remedy() + ". Its whole log is " + log,
                    String.join("\n", diagnosis.cause()));
        }
        return text;
    }

    static String text(Path log) {
        try {
            return new String(Files.readAllBytes(log), UTF_8).replaceAll("\033\\[[0-9;]*[a-zA-Z]|\r", "");
        } catch (IOException e) {
            throw BadInputException.cannot("read", log, e);
        }
    }

    private int await(Process build, Path log) {
        for (int seconds = 1; !Processes.ends(build, Duration.ofSeconds(1)); seconds++) {
            if (status.isLive() || seconds % SECONDS_BETWEEN_LINES == 0) {
                String text = text(log).strip();
                String line = "[" + seconds + " s] "
                        + text.substring(text.lastIndexOf('\n') + 1).strip();
                if (status.isLive()) {
                    status.status(line);
                } else {
                    say(line);
                }
            }
        }
        status.status("");
        return build.exitValue();
    }
}
