package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The timer in real forks. The figures asserted on are counted or reported, not timed. */
class TimerIT {
    @TempDir
    Path folder;

    private static void assertScore(JsonNode result, String path, double expected) {
        assertThat(result.requiredAt(path + "/score").asDouble()).as(path).isCloseTo(expected, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void reportedDurationsAndMetricsAreExactInEveryMode(int threads) throws Exception {
        Shell.Outcome outcome = new Shell(folder)
                .run("Timed.reported -bm all -tu us -opi 2 -t " + threads + " --out a.csv --out jmh=a.jmh --out a.txt"
                        + Shell.QUICK);

        for (String mode : List.of("thrpt", "avgt", "ss")) {
            JsonNode result = outcome.result("reported", mode);
            assertScore(result, "/corrected", mode.equals("thrpt") ? threads : 1);
            assertScore(result, "/metrics/byte-rate", 500 * threads);
            assertScore(result, "/metrics/item-rate", 2e6 * threads);
            assertScore(result, "/metrics/item-time", 500);
        }
        for (String mode : List.of("thrpt", "avgt", "ss", "sample")) {
            JsonNode result = outcome.result("reported", mode);
            assertScore(result, "/metrics/hits", 1.5);
            assertScore(result, "/metrics/depth", 5);
            assertScore(result, "/metrics/peak", 9);
        }
        JsonNode sampled = outcome.result("reported", "sample");
        assertThat(sampled.get("corrected").isNull()).isTrue();
        assertThat(sampled.requiredAt("/findings/0/message").asText()).contains("Sample mode cannot");
        assertThat(folder.resolve("a.csv")).content().contains("hits (hits/op)", "byte-rate (MB/s)");
        assertThat(folder.resolve("a.jmh")).content().contains("tare.metric.peak");
        assertThat(folder.resolve("a.txt"))
                .content()
                .contains("depth", "levels")
                .doesNotContain("No calibration");
    }

    @Test
    void eachMemberOfAGroupKeepsItsOwnAccount() throws Exception {
        JsonNode group = new Shell(folder)
                .run("Timed.mixed -bm avgt -tu us -f 1 -wi 1 -w 50ms -i 2 -r 500ms")
                .result("mixed", "avgt");

        assertScore(group, "/members/slow/corrected", 5);
        assertScore(group, "/members/fast/corrected", 1);
        assertScore(group, "/corrected", 3);
        assertScore(group, "/metrics/fast:byte-rate", 7);
    }

    @Test
    void pausesAndWhatTheyAllocateAreLeftOut() throws Exception {
        Shell.Outcome outcome = new Shell(folder)
                .run("Timed.(allocates|sleeps|resets) -bm avgt -tu ns -f 1 -wi 1 -w 200ms -i 2 -r 200ms");

        JsonNode allocates = outcome.result("allocates", "avgt");
        assertThat(allocates.requiredAt("/metrics/allocation/score").asDouble()).isBetween(800.0, 900.0);
        assertThat(outcome.result("sleeps", "avgt")
                        .requiredAt("/correction/pausedNs")
                        .asDouble())
                .isGreaterThan(19e6);
        JsonNode resets = outcome.result("resetsWithoutStopping", "avgt");
        assertThat(resets.get("corrected").isNull()).isTrue();
        assertThat(resets.requiredAt("/findings/0/code").asText()).isEqualTo("timer-unsupported");
    }

    @Test
    void pausingWithoutTheProfilerWarnsOnce() throws Exception {
        Shell.Outcome stock = new Shell(folder)
                .java(
                        List.of("-cp", Shell.classPath(Shell.FIXTURES, Shell.TARE), "org.openjdk.jmh.Main"),
                        "Timed.sleeps" + Shell.QUICK);

        assertThat(stock.err()).containsOnlyOnce("TimerProfiler is off, so JMH's score includes");
    }

    @Test
    void sampleModeDrawsAHistogramOnRequest() throws Exception {
        new Shell(folder).run("Counting.plain -bm sample --histogram --out a.txt" + Shell.QUICK);

        assertThat(folder.resolve("a.txt")).content().contains("corrected samples", "p99.99", "#".repeat(50));
    }

    @Test
    void doctorReportsAsTextAndJson() throws Exception {
        Shell.Outcome outcome = new Shell(folder).tare("doctor --format json --out a.txt");
        JsonNode report = outcome.json();

        assertThat(report.get("clocks"))
                .hasSize(8)
                .allMatch(clock -> clock.get("overheadNs").asDouble() > 0
                        != clock.get("unsupported").isTextual());
        assertThat(report.requiredAt("/wakeUp/busy/worstNs").asDouble()).isPositive();
        assertThat(folder.resolve("a.txt")).content().contains("nanoTime", "Wake-up, idle", "Jitter");
        assertThat(new Shell(folder).tare("doctor --format csv").err()).contains("text and json, not csv");
    }
}
