package dev.tare.reporter.internal.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Report;
import dev.tare.reporter.internal.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodSpeedTest {
    @Test
    void statisticsFollowCodSpeedsRules() {
        Report report = Reports.read(Reports.named("a.B.c", "1").replace("[1,2]", "[1,2,3,4],[5,6,7,100]"));
        JsonNode stats = Reports.json(Reports.write(report, Format.CODSPEED)).requiredAt("/benchmarks/0/stats");

        assertThat(Stream.of(
                                "min_ns",
                                "q1_ns",
                                "median_ns",
                                "q3_ns",
                                "max_ns",
                                "mean_ns",
                                "rounds",
                                "iqr_outlier_rounds",
                                "stdev_outlier_rounds")
                        .map(key -> stats.get(key).asDouble()))
                .containsExactly(1.0, 2.25, 4.5, 6.75, 100.0, 16.0, 8.0, 1.0, 1.0);
        assertThat(stats.get("stdev_ns").asDouble()).isCloseTo(34, within(1e-9));
    }

    @Test
    void urisNameTheSourceAndTellModesApart(@TempDir Path root) throws IOException {
        Files.createDirectory(root.resolve(".git"));
        Files.createFile(Files.createDirectories(root.resolve("m/src/a")).resolve("B.kt"));
        CodSpeedUris uris = new CodSpeedUris(root.resolve("m"));
        Map<String, String> params = Map.of("x", "1", "y", "2");

        assertThat(uris.of(new BenchmarkId("a.B.Inner.c", Mode.AVERAGE_TIME, params, 1)))
                .isEqualTo("m/src/a/B.kt::a.B.Inner::c[1, 2]");
        assertThat(uris.of(new BenchmarkId("a.B.Inner.c", Mode.THROUGHPUT, params, 1)))
                .endsWith("::c[1, 2, thrpt]");
        assertThat(uris.of(new BenchmarkId("z.Y.Inner.c", Mode.THROUGHPUT, Map.of(), 1)))
                .isEqualTo("z/Y.java::z.Y.Inner::c");
    }
}
