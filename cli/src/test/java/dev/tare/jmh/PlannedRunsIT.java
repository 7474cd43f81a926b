package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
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
    @Tag("slow")
    void forksTakeTurnsInBalanceAndASideThatDiesOrHangsCostsOnlyItsRow() throws Exception {
        Shell.Outcome outcome = ab("Sides.[abc] -f 2 -to 1s -wi 0 -i 4 -r 10ms" + SIDES);
        JsonNode rows = outcome.json().get("comparisons");

        assertThat(rows.requiredAt("/0/caveats/0/message").asText()).contains("new side", "exit code 42");
        assertThat(rows.requiredAt("/1/caveats/0/message").asText()).contains("base side hung");
        assertThat(rows.requiredAt("/2/ratio").asDouble()).isCloseTo(1.2, within(1e-3));
        assertThat(rows)
                .extracting(row -> row.get("verdict").asText())
                .containsExactly("inconclusive", "inconclusive", "regressed");
        assertThat(folder.resolve("turns")).content().contains("ABBAABB.A." + "BAABBAA.B.");

        assertThat(outcome.exitCode()).isEqualTo(1);
    }

    @Test
    @Tag("slow")
    void aStrayThreadIsNoHangAndAllocationCanBeTheGate() throws Exception {
        Shell.Outcome outcome = ab("Sides.e --metric allocated -f 2 -wi 2 -w 20ms -i 4 -r"
                + " 20ms --no-huge-pages --out ab.json" + SIDES);
        JsonNode row = outcome.json().requiredAt("/comparisons/0");

        assertThat(row.get("base").asDouble()).isCloseTo(128, within(2.0));
        assertThat(row.get("new").asDouble()).isCloseTo(256, within(2.0));
        assertThat(row.get("pairs"))
                .hasSize(2)
                .allMatch(pair -> pair.requiredAt("/new/operations").asDouble() > 0);
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(folder.resolve("flags-new")).content().doesNotContain("HugePages");
        assertThat(new Shell(folder).tare("report ab.json --format json").out()).isEqualTo(outcome.out());
    }

    @Test
    void forksEndTheirOwnWarmUpAndTheReportSaysWhatWasChanged() throws Exception {
        JsonNode report = ab("Sides.e --max-time 6s -jvmArgs -XX:TieredStopAtLevel=1" + SIDES)
                .json();
        boolean hugePages = report.get("warnings").toString().contains("HugePages");

        assertThat(report.get("warnings").toString()).contains("@Warmup", "GCTimeRatio");
        assertThat(report.requiredAt("/comparisons/0/allocation/ratio").asDouble())
                .isCloseTo(2, within(0.05));
        for (String side : List.of("base", "new")) {
            assertThat(Files.readString(folder.resolve("flags-" + side)).contains("+UseTransparentHugePages"))
                    .isEqualTo(hugePages);
            assertThat(folder.resolve("flags-" + side)).content().contains("+AlwaysPreTouch");
        }
    }

    @Test
    @Tag("slow")
    void waitingForATurnDoesNotCountAgainstTheTimeout() throws Exception {
        // A wait holds two turns of the other side, which with its own is longer than the timeout.
        JsonNode row = ab("Sides.f -f 1 -wi 0 -i 3 -r 400ms -to 1s").json().requiredAt("/comparisons/0");

        assertThat(row.get("pairs")).as(row.toString()).hasSize(1);
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    @Tag("slow")
    void bothSidesCanLoadAsyncProfiler() throws Exception {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of("target/libraries/async-profiler-4.1.jar"))) {
            Files.copy(jar.getPath("linux-x64/libasyncProfiler.so"), folder.resolve("async.so"));
        }
        ab("Sides.d -f 1 -prof async:libPath=" + folder.resolve("async.so") + ";event=itimer;dir=profiles" + SHORT);

        assertThat(List.of("base", "new"))
                .allSatisfy(
                        side -> assertThat(folder.resolve("profiles/" + side)).isNotEmptyDirectory());
    }

    @Test
    void comparesTwoMethodsAndStopsWhenTheVerdictIsClear() throws Exception {
        Shell.Outcome outcome = ab("--base-method cReports --new-method dReportsLess -bm ss -wi 0 -i 2 --max-time 10m");

        assertThat(outcome.json().requiredAt("/comparisons/0/ratio").asDouble()).isCloseTo(0.5, within(1e-3));
        assertThat(outcome.json().requiredAt("/comparisons/0/verdict").asText()).isEqualTo("improved");
        assertThat(folder.resolve("turns")).content().startsWith("AA.".repeat(4));
        assertThat(outcome.exitCode()).isZero();
    }

    @Test
    @Tag("slow")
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

        ab("Sides.[ad] --plan --no-select --shard 1/2 --out other.json --new-jvm-args -Dside=other");
        assertThat(shell.tare("report other.json 2.json").exitCode()).isEqualTo(2);
    }

    @Test
    void precisionInterleavesForksAndSaysWhatItReached() throws Exception {
        Shell shell = new Shell(folder);
        Shell.Outcome outcome = shell.run("Sides.[cd] --precision 1% --max-time 10m -wi 0 -i 2 -r 10ms -rf json");
        JsonNode result = outcome.result("cReports", "avgt");

        assertThat(outcome.err().replaceAll("(?m)^\\[.*Sides\\.(.).*\\R|.*\\R", "$1"))
                .startsWith("cdcdcd");
        // Five forks are enough, but a busy machine can make one unsteady, and then more are run.
        int forks = result.requiredAt("/statistics/raw/forks").asInt();
        assertThat(forks).isBetween(5, 9);
        assertThat(result.requiredAt("/metrics/precision/score").asDouble(-1)).isBetween(0.0, 1.0);
        assertThat(result.findValuesAsText("code")).doesNotContain("imprecise");
        assertThat(folder.resolve("jmh-result.json")).content().contains("\"forks\" : " + forks);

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
