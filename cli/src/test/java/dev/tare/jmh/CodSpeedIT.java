package dev.tare.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The CodSpeed profiler against a stand-in runner. */
class CodSpeedIT {
    private static final String BENCHMARK = "Sides.dReportsLess -f 2 -wi 1 -w 10ms -i 2 -r 10ms";

    @TempDir
    Path folder;

    private Shell.Outcome underRunner(List<String> main, String options) throws Exception {
        List<String> head = new ArrayList<>(List.of("-Dtare.codspeed.fifos=" + folder));
        head.addAll(main);
        return new Shell(folder, Map.of("CODSPEED_ENV", "runner", "CODSPEED_PROFILE_FOLDER", folder.toString()))
                .java(head, options);
    }

    private JsonNode results() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("results"))) {
            List<Path> all = files.toList();
            assertThat(all).hasSize(1);
            assertThat(folder.resolve("environment-" + all.get(0).getFileName()))
                    .content()
                    .contains("integration_environment");
            return new ObjectMapper().readTree(all.get(0).toFile()).get("benchmarks");
        }
    }

    @Test
    void stockJmhSendsEachMeasuredForkInOrderAndWritesCorrectedTimes() throws Exception {
        StandInRunner runner = new StandInRunner(folder, Integer.MAX_VALUE, false);
        Files.createDirectory(folder.resolve(".git"));
        Files.createFile(
                Files.createDirectories(folder.resolve("src/dev/tare/fixtures")).resolve("Sides.java"));
        String uri = "src/dev/tare/fixtures/Sides.java::dev.tare.fixtures.Sides::dReportsLess";
        long last = System.nanoTime();

        underRunner(
                List.of("-cp", Shell.classPath(Shell.FIXTURES, Shell.TARE), "org.openjdk.jmh.Main"),
                BENCHMARK + " -wf 1 -prof dev.tare.jmh.profile.CodSpeedProfiler");

        assertThat(runner.commands()).containsExactly(8, 9, 5, 1, 7, 7, 7, 7, 2, 0, 1, 7, 7, 7, 7, 2, 0);
        assertThat(runner.frames.get(0).array()).asHexString().isEqualTo("080000000200000000000000");
        assertThat(runner.frames.get(2).array()).asHexString().startsWith("05000000" + "0400000000000000" + "74617265");
        for (int start : new int[] {3, 10}) {
            ByteBuffer benchmark = runner.frames.get(start + 6);
            for (int i = 0; i < 4; i++) {
                ByteBuffer marker = runner.frames.get(start + 1 + i);
                assertThat(List.of(marker.limit(), marker.getInt(4), marker.getInt(8)))
                        .containsExactly(20, benchmark.getInt(4), 2 + i % 2);
                assertThat(marker.getLong(12)).isBetween(last, System.nanoTime());
                last = marker.getLong(12);
            }
            assertThat(benchmark.getLong(8)).isEqualTo(uri.length());
            assertThat(new String(benchmark.array(), 16, benchmark.limit() - 16, UTF_8))
                    .isEqualTo(uri);
            assertThat(Files.deleteIfExists(Path.of("/tmp/perf-" + benchmark.getInt(4) + ".map")))
                    .isTrue();
        }
        assertThat(results().findValuesAsText("uri")).containsExactly(uri);
        assertThat(results().requiredAt("/0/stats/rounds").asInt()).isEqualTo(4);
        assertThat(results().requiredAt("/0/stats/median_ns").asDouble()).isCloseTo(50, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0, false", "4, true"})
    void aRunnerThatRefusesOrFallsSilentCostsNoResult(int answered, boolean silent) throws Exception {
        StandInRunner runner = new StandInRunner(folder, answered, silent);

        Shell.Outcome outcome =
                underRunner(List.of("-jar", Shell.TARE, "run", "--no-check", "--classpath", Shell.FIXTURES), BENCHMARK);

        assertThat(runner.frames).hasSize(answered + 1);
        assertThat(outcome.err()).contains("going on without the runner");
        assertThat(results().requiredAt("/0/stats/mean_ns").asDouble()).isCloseTo(50, within(0.1));
        assertThat(outcome.exitCode()).isZero();
    }

    @Test
    void outsideTheRunnerNothingIsSentOrMeasured() throws Exception {
        StandInRunner runner = new StandInRunner(folder, Integer.MAX_VALUE, false);

        Shell.Outcome outcome = new Shell(folder)
                .java(
                        List.of(
                                "-Dtare.codspeed.fifos=" + folder,
                                "-cp",
                                Shell.classPath(Shell.FIXTURES, Shell.TARE),
                                "org.openjdk.jmh.Main"),
                        "Counting.plain -prof dev.tare.jmh.profile.CodSpeedProfiler" + Shell.QUICK);

        assertThat(runner.frames).isEmpty();
        assertThat(outcome.out()).contains("Counting.plain  thrpt").doesNotContain(":tare.");
    }
}
