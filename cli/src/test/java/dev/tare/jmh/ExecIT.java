package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code tare exec}, on real processes. */
class ExecIT {
    @TempDir
    Path folder;

    private Shell.Outcome exec(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(
                List.of("-jar", Shell.TARE, "exec", "--format", "json", "--warmup", "1", "--runs", "2"));
        command.addAll(List.of(arguments));
        return new Shell(
                        folder,
                        Map.of(
                                "PASSED",
                                "on",
                                "HIDDEN",
                                "no",
                                "LOG",
                                folder.resolve("log").toString()))
                .java(command, "");
    }

    @Test
    void theProgramGetsItsArgumentsFixturesAndVariablesBetweenItsHooks() throws Exception {
        Files.writeString(Files.createDirectories(folder.resolve("data set")).resolve("in"), "fixture");
        String script =
                "echo \"$(cat 'data set/in') $PASSED $SET [$HIDDEN] $*\" >>\"$LOG\"; pwd >\"$LOG.folder\"; exit 7";

        Shell.Outcome outcome = exec(
                "--fixture",
                "data set",
                "--env",
                "PASSED",
                "--env",
                "LOG",
                "--env",
                "SET=a=b",
                "--exit-code",
                "7",
                "--before",
                "echo before >>\"$LOG\"",
                "--before-each",
                "echo open >>\"$LOG\"",
                "--after-each",
                "echo close >>\"$LOG\"",
                "--after",
                "echo after >>\"$LOG\"",
                "--",
                "sh",
                "-c",
                script,
                "sh",
                "*",
                "$HOME",
                "--",
                "@x",
                "-h");

        assertThat(folder.resolve("log"))
                .hasContent("before\n" + "open\nfixture on a=b [] * $HOME -- @x -h\nclose\n".repeat(3) + "after");
        assertThat(Path.of(Files.readString(folder.resolve("log.folder")).strip()))
                .doesNotExist();
        assertThat(outcome.json().requiredAt("/results/0/correction/biasNs").asDouble())
                .isPositive();
        assertThat(outcome.json().requiredAt("/results/0/statistics/raw/forks").asInt())
                .isEqualTo(2);
        assertThat(outcome.exitCode()).isZero();
    }

    @Test
    void aCommandThatFailsOrHangsCostsOnlyItsRow() throws Exception {
        Shell.Outcome outcome = exec(
                "--timeout",
                "1s",
                "--name",
                "fine",
                "--name",
                "fails",
                "--name",
                "hangs",
                "--name",
                "slow",
                "--",
                "sleep",
                "0.01",
                "--",
                "sh",
                "-c",
                "echo why >&2; exit 4",
                "--",
                "sleep",
                "60",
                "--",
                "sleep",
                "0.02");

        assertThat(outcome.json().get("failures").findValuesAsText("reason"))
                .containsExactly("it ended with exit code 4, not 0: why", "it did not end within 1.00 s (--timeout)");
        assertThat(outcome.json().requiredAt("/results/1/metrics/vs fine/score").asDouble())
                .isPositive();
        assertThat(outcome.exitCode()).isEqualTo(3);
    }

    @Test
    void countsFollowTheWork() throws Exception {
        Prerequisites.program("valgrind");
        JsonNode results = exec(
                        "--icount", "--name", "one", "--name", "ten", "--", "seq", "20000", "--", "seq", "200000")
                .json()
                .get("results");

        assertThat(results.requiredAt("/1/metrics/instructions/score").asDouble()
                        / results.requiredAt("/0/metrics/instructions/score").asDouble())
                .isBetween(5.0, 12.0);
    }

    @Test
    void aMissingProgramIsOneLine() throws Exception {
        Shell.Outcome outcome = exec("--", "sleep 1");

        assertThat(outcome.err()).hasLineCount(1).contains("no such program", "no shell");
        assertThat(outcome.exitCode()).isEqualTo(2);
    }
}
