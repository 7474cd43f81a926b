package dev.tare.reporter.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.reporter.internal.Reports;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExportsTest {
    /** Two params, two modes, a negative param, an unknown interval and allocation: what trips the other tools up. */
    private static final Report REPORT = Reports.read("""
            [{"benchmark": "a.B.c", "mode": "avgt", "threads": 1, "params": {"n": "-1"},
              "primaryMetric": {"score": 2.0, "scoreUnit": "us/op", "rawData": [[1.0, 2.0], [2.0, 3.0]]},
              "secondaryMetrics": {"·gc.alloc.rate.norm": {"score": 24.0, "scoreUnit": "B/op"},
                                   "tare.metric.byte-rate": {"score": 500.0, "scoreUnit": "MB/s"}}},
             {"benchmark": "a.B.c", "mode": "thrpt", "threads": 4, "params": {"n": "a b/c"},
              "primaryMetric": {"score": 4.0, "scoreConfidence": ["NaN", "NaN"], "scoreUnit": "ops/ms"}}]""");

    @Test
    void bencherGetsDistinctNamesItsOwnUnitsAndNoNaN() {
        JsonNode bmf = Reports.json(Reports.write(REPORT, Format.BMF));

        assertThat(bmf.get("a.B.c/n=-1/mode=avgt/threads=1")
                        .requiredAt("/latency/value")
                        .asDouble())
                .isEqualTo(2000);
        assertThat(bmf.get("a.B.c/n=-1/mode=avgt/threads=1")
                        .requiredAt("/allocated/value")
                        .asDouble())
                .isEqualTo(24);
        assertThat(bmf.get("a.B.c/n=a%20b%2Fc/mode=thrpt/threads=4"))
                .isEqualTo(Reports.json("{\"throughput\": {\"value\": 4000.0}}"));
    }

    @Test
    void longNamesAreCutAndStayDistinct() {
        String name = "é".repeat(600);

        assertThat(ExportNames.within(name + 1, 1024).getBytes(UTF_8).length).isLessThanOrEqualTo(1024);
        assertThat(ExportNames.within(name + 1, 1024)).isNotEqualTo(ExportNames.within(name + 2, 1024));
    }

    @Test
    void benchstatGetsALinePerForkInNanoseconds() {
        assertThat(Reports.write(REPORT, Format.GO)).isEqualTo("""
                Benchmarka.B.c/n=-1/mode=avgt-1\t2\t1500.0 ns/op\t500.0 MB/s\t24.0 B/op
                Benchmarka.B.c/n=-1/mode=avgt-1\t2\t2500.0 ns/op
                Benchmarka.B.c/n=a%20b%2Fc/mode=thrpt-4\t1\t250000.0 ns/op
                """);
    }

    @Test
    void theActionGetsOnlyFiguresWhereSmallerIsBetter() {
        assertThat(Reports.json(Reports.write(REPORT, Format.GHA)))
                .extracting(entry ->
                        entry.get("value").asDouble() + " " + entry.get("unit").asText())
                .containsExactly("2000.0 ns/op", "2000000.0 ns/MB", "24.0 B/op", "250000.0 ns/op");
    }

    @Test
    void markdownKeepsNamesAsTextAndMentionsNobody() {
        String table = Reports.write(Reports.read(Reports.named("a.B.c", "x|`<b>@team")), Format.MD);
        String advice = Reports.write(Reports.read(Reports.fixture("schema-1.json")), Format.MD);

        assertThat(table).contains("| `` B.c p=x\\|`<b>@team `` | avgt | 1.50 |");
        assertThat(advice).contains("`@Setup`").doesNotContain(" @Setup");
    }

    @Test
    void markdownFitsACommentAndSaysWhatIsLeftOut() {
        Report many = new Report(Collections.nCopies(3000, REPORT.results().get(0)), List.of(), Confidence.DEFAULT);

        assertThat(Reports.write(many, Format.MD)).hasSizeLessThan(65_536).contains("more rows and notes do not fit");
    }

    @Test
    void theActionNamesOnlyMetricsAndKeepsTheRawScoreBesideTheCorrected() {
        JsonNode entries = Reports.json(Reports.write(REPORT, Format.GHA));
        JsonNode corrected = Reports.json(Reports.write(Reports.read(Reports.fixture("schema-1.json")), Format.GHA));

        assertThat(entries)
                .extracting(
                        entry -> entry.get("name").asText().contains(" "),
                        entry -> entry.path("extra").asText().startsWith("uncorrected: "))
                .containsExactly(tuple(false, true), tuple(true, false), tuple(true, false), tuple(false, true));
        assertThat(corrected.get(0).get("extra").asText()).startsWith("raw: ");
        assertThat(corrected.get(0).get("range").asText()).matches("\\S+ \\.\\. \\S+");
    }
}
