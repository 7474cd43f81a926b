package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ab}, {@code --precision}, shards and smoke runs, in real forks. */
class PlannedRunsIT {
    private static final String SIDES = " --base-jvm-args -Dside=base --new-jvm-args -Dside=new";
    private static final String SHORT = " -wi 1 -i 2 -r 10ms";

    @TempDir
    Path folder;

    private Shell.Outcome ab(String options) throws Exception {
        return new Shell(folder)
                .java(List.of("-jar", Shell.TARE, "ab", Shell.FIXTURES, Shell.FIXTURES, "--format", "json"), options);
    }

    @Test
    void forksTakeTurnsInBalanceAndASideThatDiesOrHangsCostsOnlyItsRow() throws Exception {
        Shell.Outcome outcome = ab("Sides.[abc] -f 2 -to 4s -wi 0 -i 4 -r 10ms" + SIDES);
        JsonNode rows = outcome.json().get("comparisons");

        assertThat(rows.at("/0/caveats/0/message").asText()).contains("new side", "exit code 42");
        assertThat(rows.at("/1/caveats/0/message").asText()).contains("base side hung");
        assertThat(rows.at("/2/ratio").asDouble()).isCloseTo(1.2, within(1e-3));
        assertThat(rows.findValuesAsText("verdict")).containsExactly("inconclusive", "inconclusive", "regressed");
        assertThat(folder.resolve("turns")).hasContent("ABBAABB.A." + "BAABBAA.B.");
        assertThat(outcome.exitCode()).isEqualTo(1);
    }

    @Test
    void comparesTwoMethodsAndStopsWhenTheVerdictIsClear() throws Exception {
        Shell.Outcome outcome =
                ab("--base-method cReports --new-method dReportsLess -wi 0 -i 2 -r 10ms --max-time 10m");

        assertThat(outcome.json().at("/comparisons/0/ratio").asDouble()).isCloseTo(0.5, within(1e-3));
        assertThat(outcome.json().at("/comparisons/0/verdict").asText()).isEqualTo("improved");
        assertThat(folder.resolve("turns")).hasContent("AA.".repeat(4));
        assertThat(outcome.exitCode()).isZero();
    }

    @Test
    void reportMergesTheShardsOfAComparisonAndNoticesAMissingOne() throws Exception {
        for (int shard = 1; shard <= 2; shard++) {
            ab("Sides.[ad] -f 1 --shard " + shard + "/2 --out " + shard + ".json" + SHORT + SIDES);
        }
        Shell shell = new Shell(folder);
        Shell.Outcome whole = shell.tare("report 2.json 1.json --format md");
        Shell.Outcome half = shell.tare("report 2.json --format md");

        assertThat(whole.out()).contains("aDies", "dReportsLess", "exit code 42");
        assertThat(whole.exitCode()).isEqualTo(3);
        assertThat(half.out()).contains("shard 1/2 is missing");
        assertThat(half.exitCode()).isEqualTo(2);
        assertThat(shell.tare("report 2.json --partial").exitCode()).isZero();
    }

    @Test
    void precisionInterleavesForksAndSaysWhatItReached() throws Exception {
        Shell shell = new Shell(folder);
        Shell.Outcome outcome = shell.run("Sides.[cd] --precision 1% --max-time 10m -wi 0 -i 2 -r 10ms -rf json");
        JsonNode result = outcome.result("cReports", "avgt");

        assertThat(outcome.err().replaceAll("(?m)^\\[.*Sides\\.(.).*\\R|.*\\R", "$1"))
                .isEqualTo("cdcdcd");
        assertThat(result.at("/statistics/raw/forks").asInt()).isEqualTo(5);
        assertThat(result.at("/metrics/precision/score").asDouble(-1)).isBetween(0.0, 1.0);
        assertThat(result.findValuesAsText("code")).doesNotContain("imprecise");
        assertThat(folder.resolve("jmh-result.json")).content().contains("\"forks\" : 5");

        JsonNode hurried = shell.run("Sides.d --precision 1% --max-time 1ms").result("dReportsLess", "avgt");
        assertThat(hurried.findValuesAsText("code")).contains("imprecise");
    }

    @Test
    void smokeRunsInShardsCoverTheSuiteOnce() throws Exception {
        Shell shell = new Shell(folder);
        for (int shard = 1; shard <= 2; shard++) {
            shell.run("Troubles.[abc] --smoke --shard " + shard + "/2 --out " + shard + ".json");
        }
        JsonNode merged = shell.tare("report 1.json 2.json --format json").json();

        assertThat(merged.get("results").findValuesAsText("benchmark"))
                .containsExactly("dev.tare.fixtures.Troubles.aFine");
        assertThat(merged.get("failures")).hasSize(2);
        assertThat(shell.tare("report 1.json 1.json 2.json").err()).contains("shard 1/2 is repeated");
        assertThat(folder.resolve(".tare")).doesNotExist();
    }
}
