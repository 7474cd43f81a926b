package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -prof icount}, under a real Callgrind. */
class CountingIT {
    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void countsTheTimedWorkAloneAndKeepsCallgrindsFiles() throws Exception {
        Prerequisites.program("valgrind");
        Prerequisites.nativeLibrary();
        Shell shell = new Shell(folder);
        Shell.Outcome outcome = shell.run("Counted -prof icount:launches=1;keep=kept;args=--branch-sim=yes --out r.json"
                + Shell.QUICK + Shell.FULL_JIT);
        JsonNode result = outcome.result("untimed", "avgt");

        // The timed work is some 150 instructions, and any of the untimed parts would add over 500.
        assertThat(result.requiredAt("/metrics/instructions/score").asDouble())
                .as(outcome.err())
                .isBetween(50.0, 300.0);
        assertThat(result.requiredAt("/metrics/estimated-cycles/unit").asText()).isEqualTo("1/op");
        assertThat(result.findValuesAsText("code")).noneMatch(code -> code.startsWith("icount"));
        try (Stream<Path> kept = Files.walk(folder.resolve("kept"))) {
            assertThat(kept.filter(file -> file.endsWith("callgrind.out.4"))
                            .findAny()
                            .orElseThrow())
                    .content()
                    .contains("Bcm", "LL cache: 8388608 B, 64 B, 16-way");
        }
        assertThat(shell.tare("report r.json --format bmf").out()).contains("\"ram-hits\"");
        assertThat(shell.tare("compare r.json r.json --metric instructions").out())
                .contains("By instructions: 1 unchanged");
        assertThat(shell.tare("compare r.json r.json --metric cycles").exitCode())
                .isEqualTo(2);
    }

    /** It has one thread, since several reach the JIT in an order that varies, and so may get other code. */
    @Test
    @Tag("slow")
    void launchesAgreeOnWorkThatAJvmDrawsAtRandom() throws Exception {
        Prerequisites.program("valgrind");
        Prerequisites.nativeLibrary();
        Shell.Outcome outcome = new Shell(folder).run("Salted -prof icount:launches=2" + Shell.QUICK + Shell.FULL_JIT);
        JsonNode count = outcome.result("drawn", "avgt").requiredAt("/metrics/instructions");

        // The work is some 16,000 instructions, and fifty times that with random hashes.
        assertThat(count.path("score").asDouble()).as(outcome.err()).isBetween(2_000.0, 100_000.0);
        // Another first element of Set.of would change it by 0.49% or more.
        assertThat(count.get("high").asDouble()).isCloseTo(count.get("score").asDouble(), withinPercentage(0.3));
    }

    @Test
    void withoutValgrindOrWithABadOptionNothingRuns() throws Exception {
        Prerequisites.program("valgrind");
        Prerequisites.nativeLibrary();
        Shell.Outcome missing = new Shell(folder, Map.of("PATH", "")).run("Counted -prof icount");
        Shell.Outcome refused = new Shell(folder).run("Counted -prof icount:args=--no-such-option");

        assertThat(new Shell(folder, Map.of("PATH", "")).run("-lprof").exitCode())
                .isZero();
        assertThat(missing.err()).hasLineCount(1).contains("apt-get install valgrind");
        assertThat(refused.err()).hasLineCount(1).contains("--no-such-option");
        assertThat(List.of(missing.exitCode(), refused.exitCode())).containsOnly(2);
    }
}
