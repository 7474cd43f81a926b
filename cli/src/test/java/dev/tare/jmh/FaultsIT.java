package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsIT {
    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void openShell() {
        shell = new Shell(folder);
    }

    private void assertRefused(Shell.Outcome outcome, String cause) {
        assertThat(outcome.err()).startsWith("tare: ").contains(cause).hasLineCount(1);
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(folder.resolve(".tare")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Nothing                  | no benchmark matches 'Nothing'
            Counting.(               | is not a regular expression
            -f many                  | -h lists JMH's options
            -prof timer:fast         | timer has no option 'fast'
            -prof clock:time=0       | time takes a whole number from 1 to 1000
            -prof gc:nonsense=1      | -prof gc:
            -prof nonesuch           | no profiler is called 'nonesuch'
            -jvm no/such/java        | the JVM no/such/java: no such program
            --out missing/a.json     | cannot write missing/a.json: no such file
            -rff missing/a.json      | cannot write missing/a.json
            --out a.bin              | cannot tell a format
            --confidence 100         | --confidence takes
            """)
    void badOptionsGetOneLineBeforeAnythingRuns(String options, String cause) throws Exception {
        assertRefused(shell.run(options), cause);
    }

    @Test
    void badFilesGetOneLine() throws Exception {
        Files.writeString(folder.resolve("text.jar"), "not a zip");
        new JarOutputStream(Files.newOutputStream(folder.resolve("bare.jar")), new Manifest()).close();

        assertRefused(shell.tare("run missing.jar"), "cannot read missing.jar: no such file");
        assertRefused(shell.tare("run text.jar"), "text.jar is not a jar");
        assertRefused(shell.tare("run bare.jar"), "bare.jar holds no JMH benchmarks");
        assertRefused(shell.tare("report text.jar"), "text.jar: not a result file");
        assertRefused(shell.tare("reprot"), "did you mean report?");
    }

    @Test
    void benchmarksThatFailCostOnlyThemselves() throws Exception {
        Shell.Outcome outcome = shell.run("Troubles.[a-d] -f 2 -wi 0 -i 1 -r 30ms -rf csv");

        assertThat(outcome.exitCode()).isEqualTo(3);
        assertThat(outcome.result("aFine", "thrpt")
                        .requiredAt("/statistics/raw/forks")
                        .asInt())
                .isEqualTo(2);
        assertThat(outcome.result("dDiesLater", "thrpt")
                        .requiredAt("/statistics/raw/forks")
                        .asInt())
                .isEqualTo(1);
        assertThat(outcome.json().get("failures").findValuesAsText("reason"))
                .satisfiesExactly(
                        reason -> assertThat(reason).isEqualTo("java.lang.IllegalStateException: planted"),
                        reason -> assertThat(reason).isEqualTo("a fork died with exit code 42"),
                        reason -> assertThat(reason).contains("System.exit", "kept 1 of 2 forks"));
        assertThat(outcome.err()).contains("noise on standard output");
        assertThat(folder.resolve("jmh-result.csv")).content().contains("aFine");
    }

    @Test
    void failOnErrorStopsTheRunAndKeepsWhatFinished() throws Exception {
        Shell.Outcome outcome = shell.run("Troubles -foe true" + Shell.QUICK);

        assertThat(outcome.exitCode()).isEqualTo(3);
        assertThat(outcome.json().get("results")).hasSize(1);
        assertThat(outcome.json().get("failures")).hasSize(1);
    }

    @Test
    void aSignalKeepsWhatFinishedAndLeavesNoFork() throws Exception {
        Process tare = shell.startRun("Troubles.[ae] --out kept.csv" + Shell.QUICK);
        Path pidFile = folder.resolve("fork.pid");
        while (tare.isAlive() && !Files.exists(pidFile)) {
            Thread.sleep(20);
        }
        ProcessHandle fork =
                ProcessHandle.of(Long.parseLong(Files.readString(pidFile))).orElseThrow();

        tare.destroy();
        Shell.Outcome outcome = shell.await(tare);

        assertThat(outcome.exitCode()).isNotZero();
        assertThat(outcome.json().requiredAt("/failures/0/reason").asText()).isEqualTo("interrupted");
        assertThat(folder.resolve("kept.csv")).content().contains("aFine");
        assertThat(fork.onExit()).succeedsWithin(Duration.ofSeconds(30));
    }
}
