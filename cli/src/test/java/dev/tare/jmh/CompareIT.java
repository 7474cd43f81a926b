package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareIT {
    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void writeResults() throws IOException {
        shell = new Shell(folder);
        for (int score : new int[] {80, 100, 103, 120}) {
            Files.writeString(folder.resolve(score + ".json"), """
                    [{"benchmark": "a.B.c", "mode": "avgt", "threads": 1,
                      "primaryMetric": {"score": #.1, "scoreUnit": "ns/op", "rawData": [[#.0], [#.1], [#.2]]}}]
                    """.replace("#", Integer.toString(score)));
        }
    }

    @Test
    void aRegressionExitsWithOneInEveryFormat() throws Exception {
        Shell.Outcome outcome =
                shell.tare("compare 100.json 120.json --format json --out a.md --out a.html --out a.txt");

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.json().requiredAt("/comparisons/0/verdict").asText()).isEqualTo("regressed");
        assertThat(List.of("a.md", "a.html", "a.txt"))
                .allSatisfy(file -> assertThat(folder.resolve(file)).content().contains("1.200", "1 regressed"));
        assertThat(shell.tare("compare 100.json 120.json --threshold 25%").exitCode())
                .isZero();
    }

    @Test
    void theRatchetMovesOnlyForAnImprovement() throws Exception {
        assertThat(shell.tare("compare base.json 100.json --ratchet").exitCode())
                .isZero();
        String base = Files.readString(folder.resolve("base.json"));

        assertThat(shell.tare("compare base.json 103.json --ratchet").exitCode())
                .isZero();
        assertThat(shell.tare("compare base.json 120.json --ratchet").exitCode())
                .isEqualTo(1);
        assertThat(folder.resolve("base.json")).hasContent(base);
        assertThat(shell.tare("compare base.json 80.json --ratchet").exitCode()).isZero();
        assertThat(shell.tare("compare base.json 100.json").exitCode()).isEqualTo(1);
    }

    @Test
    void trackAlertsAgainstTheHistoryThatABranchStartedFrom() throws Exception {
        String options = " --history h --threshold latency=percentage,upper=0.1 --commit abc";

        assertThat(shell.tare("track 100.json --branch main" + options).out()).contains("unchecked");
        assertThat(shell.tare("track 103.json --branch main" + options).exitCode())
                .isZero();
        Shell.Outcome branch = shell.tare("track 120.json --branch topic --start-from main --format json" + options);

        assertThat(branch.exitCode()).isEqualTo(1);
        assertThat(branch.json().requiredAt("/checks/0/points")).hasSize(3);
    }

    @Test
    void aRunShowsTheChangeSinceTheLastOneOfItsBenchmarks() throws Exception {
        List<String> run = List.of(
                "-jar", Shell.TARE, "run", "--classpath", Shell.FIXTURES, "--no-check", "-prof", "timer:anchor=0");

        assertThat(shell.java(run, "Counting.plain" + Shell.QUICK).out()).doesNotContain("Since the last");
        assertThat(shell.java(run, "Counting.fixture" + Shell.QUICK).out()).doesNotContain("Since the last");
        assertThat(shell.java(run, "Counting.plain" + Shell.QUICK).out())
                .contains("Since the last", "Cost ratio", "single fork");
    }

    @Test
    void nothingComparedFailsAndSoDoesARemovalOnRequest() throws Exception {
        Files.writeString(folder.resolve("none.json"), "[]");
        String one = Files.readString(folder.resolve("100.json")).strip();
        Files.writeString(
                folder.resolve("two.json"),
                one.replaceFirst("]$", ",") + one.substring(1).replace("a.B.c", "a.B.d"));

        assertThat(shell.tare("compare 100.json none.json").exitCode()).isEqualTo(3);
        assertThat(shell.tare("compare two.json 100.json").exitCode()).isZero();
        assertThat(shell.tare("compare two.json 100.json --fail-on-removed").exitCode())
                .isEqualTo(3);
        assertThat(shell.tare("track two.json --history h --fail-on-removed").exitCode())
                .isZero();
        assertThat(shell.tare("track none.json --history h").exitCode()).isEqualTo(3);
        assertThat(shell.tare("track 100.json --history h --fail-on-removed").err())
                .contains("B.d (avgt) was removed");
    }
}
