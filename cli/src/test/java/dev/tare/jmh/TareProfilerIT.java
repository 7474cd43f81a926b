package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one flag, under stock JMH and with nothing of Tare but the artifact {@code tare-profilers}. */
class TareProfilerIT {
    private static final String FLAG = " -prof dev.tare.jmh.profile.TareProfiler:";

    @TempDir
    Path folder;

    private static List<String> java(String mainClass) {
        return List.of("-cp", Shell.classPath(Shell.FIXTURES, Shell.profilersAndJmh()), mainClass);
    }

    private JsonNode json(String file) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(file).toFile());
    }

    @Test
    void oneCorrectedScoreStandsInJmhsFilesInTheExportsAndInTheApi() throws Exception {
        Shell shell = new Shell(folder);
        Shell.Outcome outcome = shell.java(
                java("dev.tare.fixtures.OwnApi"),
                "Counting.(fixture|pair) -bm avgt,sample -rf json -rff stock.json" + FLAG
                        + "anchor=1;out=new/folder/first.json;out=md=first.txt" + Shell.QUICK);

        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        assertThat(outcome.out())
                .contains("read back: true", "formats: true", "both ways: true")
                .doesNotContain(": false")
                .containsSubsequence(
                        "timer-overhead: ",
                        "Benchmark result is saved",
                        "Corrected by Tare:",
                        "Counting.fixture",
                        "Counting.plain",
                        "Corrected by Tare:");
        assertThat(json("second.json").findValuesAsText("benchmark"))
                .containsExactly("dev.tare.fixtures.Counting.plain");
        assertThat(folder.resolve("first.txt")).content().contains("| Benchmark |");
        JsonNode exported = json("new/folder/first.json").get("results");
        JsonNode reported = shell.tare("report stock.json --format json").json().get("results");
        assertThat(json("stock.json")).hasSize(4);
        for (JsonNode stock : json("stock.json")) {
            assertThat(stock.get("secondaryMetrics").fieldNames())
                    .toIterable()
                    .filteredOn(label -> label.startsWith("tare."))
                    .hasSizeBetween(2, 3);
            JsonNode row = stock.at("/secondaryMetrics/tare.corrected");
            for (JsonNode results :
                    List.of(exported, reported, json("api/result.json").get("results"))) {
                assertThat(results)
                        .filteredOn(result -> result.get("benchmark").equals(stock.get("benchmark"))
                                && result.get("mode").equals(stock.get("mode")))
                        .singleElement()
                        .satisfies(result -> assertThat(result.get("corrected"))
                                .containsExactly(
                                        row.get("score"), row.at("/scoreConfidence/0"), row.at("/scoreConfidence/1")));
            }
        }
    }

    @Test
    void aFileThatCannotBeWrittenStopsTheRunBeforeItStarts() throws Exception {
        Files.writeString(folder.resolve("file"), "");

        Shell.Outcome outcome =
                new Shell(folder).java(java("org.openjdk.jmh.Main"), "Counting.plain" + FLAG + "out=file/result.json");

        assertThat(outcome.exitCode()).isNotZero();
        assertThat(outcome.out() + outcome.err())
                .contains("cannot create file")
                .doesNotContain("# Benchmark:", "\tat ");
    }

    @Test
    void aRunThatIsKilledKeepsTheBenchmarksThatHadFinished() throws Exception {
        Process run = new Shell(folder)
                .start(Stream.of(
                                ShortLivedJvm.COMMAND,
                                java("org.openjdk.jmh.Main"),
                                List.of(("Counting" + FLAG + "anchor=0;out=kept.json -bm all" + Shell.QUICK)
                                        .split(" +")))
                        .flatMap(List::stream)
                        .toList());
        while (run.isAlive() && !Files.exists(folder.resolve("kept.json"))) {
            Thread.sleep(10);
        }
        List<ProcessHandle> forks = run.descendants().toList();
        run.destroyForcibly().waitFor();
        forks.forEach(ProcessHandle::destroyForcibly);

        assertThat(json("kept.json").get("results")).hasSizeBetween(1, 11);
    }

    @Test
    void underTaresOwnCommandTheFlagWritesTheSameFiles() throws Exception {
        Shell.Outcome outcome = new Shell(folder)
                .onFixtures(
                        "run --no-check --format json --classpath",
                        "Counting.plain" + FLAG + "out=new/own.json" + Shell.QUICK);

        assertThat(json("new/own.json")).isEqualTo(outcome.json());
    }
}
