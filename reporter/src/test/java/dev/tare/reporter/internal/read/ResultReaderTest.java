package dev.tare.reporter.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.Reports;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.write.CodSpeedUris;
import dev.tare.reporter.internal.write.CodSpeedWriter;
import dev.tare.reporter.internal.write.Format;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultReaderTest {
    private static final String STOCK = Reports.fixture("stock-1.37.json");
    private static final JsonNode STOCK_TREE = Reports.json(STOCK);
    private static final Path SHARED = Path.of("../../shared/jmh-results");

    @ParameterizedTest
    @ValueSource(strings = {"stock-1.37.json", "stock-1.33.json"})
    void correctsAFileToTheScoresThatTheProfilerShowedInTheFork(String name) {
        List<Result> results = Reports.read(Reports.fixture(name)).results();

        assertThat(results).extracting(result -> result.id().mode()).contains(Mode.values());
        assertThat(results)
                .allSatisfy(result -> result.scores().forEach((member, score) -> {
                    double inFork = result.measurement()
                            .figures()
                            .timer(member)
                            .corrected()
                            .score();
                    // JMH's files lack the sample counts by which the fork weighs a member's iterations.
                    double tolerance = member.isEmpty() || result.id().mode() != Mode.SAMPLE_TIME ? 1e-6 : 5;
                    assertThat(score.corrected().estimate().score()).isCloseTo(inFork, withinPercentage(tolerance));
                }));
    }

    @Test
    void opensTheResultFileOfSchema1() {
        String stored = Reports.fixture("schema-1.json");
        JsonNode expected = Reports.json(stored).get("results");
        Report report = Reports.read(stored);

        assertThat(report.failures()).hasSize(2);
        assertThat(report.results()).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            Result result = report.results().get(i);
            assertThat(result.score().raw().score())
                    .isEqualTo(expected.get(i).requiredAt("/raw/score").asDouble());
            assertThat(result.score().corrected().estimate().score())
                    .isCloseTo(expected.get(i).requiredAt("/corrected/score").asDouble(), withinPercentage(1e-6));
            assertThat(result.measurement().warmup().count()).isPositive();
            assertThat(result.measurement().origin()).isNotNull();
        }
    }

    @Test
    void takesAFileWithOnlyTheFixedKeysAtItsWord() {
        Report report = Reports.read("""
                {"schema": 1, "results": [{"benchmark": "a.B.c", "mode": "avgt", "params": {"k": "1"}, "threads": 1,
                 "unit": "ns/op", "raw": {"score": 35.6, "low": 35.1, "high": 36.1},
                 "corrected": {"score": 6.8, "low": 6.2, "high": 18.9},
                 "metrics": {"instructions": {"score": 11124, "unit": "1/op"}},
                 "findings": [{"code": "timer-overhead", "message": "As stated."}]}]}""");

        assertThat(report.results().get(0).score().best()).isEqualTo(new Estimate(6.8, 6.2, 18.9));
        assertThat(Reports.write(report, Format.TEXT)).contains("6.20 .. 18.9^", "11124", "As stated.");
        assertThat(Reports.read(Reports.write(report, Format.JSON))).isEqualTo(report);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "UTF-32LE,true"})
    void readsEveryUnicodeEncoding(String encoding, boolean mark) {
        String text = Reports.named("a.B.größe", "±");

        assertThat(Reports.read(((mark ? "\uFEFF" : "") + text).getBytes(Charset.forName(encoding))))
                .isEqualTo(Reports.read(text));
    }

    @Test
    void namesTheCauseOfEachFault() {
        String small = Reports.named("a.B.c", "é");
        assertFault("", "the file is empty");
        assertFault("Benchmark Mode Cnt", "not a result file");
        assertFault("{\"name\": \"package\"}", "not a result file");
        assertFault("{\"schema\": 2, \"results\": [{}]}", "use a newer Tare");
        assertFault("[".repeat(10_000), "nests more than");
        assertFault(small + small, "more follows the end");
        assertFault(small.substring(0, 50), "line 1, column 51: the file ends too early");
        assertFault(small.replace("1.5", "\"fast\""), "[0].primaryMetric.score should be a number, but is \"fast\"");
        assertFault(small.replace("ns/op", "ops/s"), "scoreUnit should be a time");
        assertFault(small.replace("\"mode\"", "\"mood\""), "[0].mode is missing");
        assertThatThrownBy(() -> Reports.read(small.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("save it as UTF-8");
    }

    private static void assertFault(String text, String cause) {
        assertThatThrownBy(() -> Reports.read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("file.json: ")
                .hasMessageContaining(cause);
    }

    /** Replaces or removes values anywhere in a real result. It must be refused in one line, or be written whole. */
    @Property(seed = "7", tries = 1500)
    void damageNeverGivesAStackTrace(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        JsonNode entry = STOCK_TREE.get(random.nextInt(STOCK_TREE.size())).deepCopy();
        List<String> junk = List.of("null", "0", "-1", "1e308", "\"NaN\"", "\"+INF\"", "\"x\"", "[]", "[[]]", "{}");
        JsonNode parent = entry;
        while (true) {
            int index = random.nextInt(parent.size());
            List<String> names = new ArrayList<>();
            parent.fieldNames().forEachRemaining(names::add);
            String name = parent == entry && random.nextInt(4) > 0
                    ? random.nextBoolean() ? "primaryMetric" : "secondaryMetrics"
                    : parent.isObject() ? names.get(index) : null;
            JsonNode child = name == null ? parent.get(index) : parent.get(name);
            if (child.isEmpty() || random.nextInt(6) == 0) {
                JsonNode value = Reports.json(junk.get(random.nextInt(junk.size())));
                if (name == null) {
                    ((ArrayNode) parent).set(index, value);
                } else {
                    ((ObjectNode) parent).set(name, value);
                }
                break;
            }
            parent = child;
        }
        try {
            Report report = Reports.read("[" + entry + "]");
            for (Format format : Format.ofReports()) {
                // The formats for other tools leave out a score that is not finite.
                boolean mayOmit = Set.of(Format.GO, Format.GHA, Format.CODSPEED).contains(format);
                assertThat(format == Format.CODSPEED ? codSpeedWithoutSources(report) : Reports.write(report, format))
                        .contains(
                                mayOmit
                                        ? ""
                                        : report.results().get(0).id().mode().label());
            }
            assertThat(Comparison.of(report.results(), report.results(), 0.05, report.confidence())
                            .changes())
                    .hasSize(1);
        } catch (BadInputException e) {
            assertThat(e.getMessage()).startsWith("file.json: ").hasLineCount(1);
        }
    }

    @Test
    void readsEveryRowOfTheSharedFiles() throws IOException {
        if (!Files.isDirectory(SHARED)) {
            System.out.println("SKIPPED real result files: " + SHARED + " is not beside this checkout");
        }
        assumeTrue(Files.isDirectory(SHARED), "no shared folder");
        List<String[]> sources = Files.readAllLines(SHARED.resolve("SOURCES.tsv")).stream()
                .map(line -> line.split("\t"))
                .skip(1)
                .toList();

        assertThat(sources).isNotEmpty().allSatisfy(fields -> {
            Report report = Reports.read(Files.readAllBytes(SHARED.resolve(fields[0])));
            assertThat(report.results()).hasSize(Integer.parseInt(fields[5].split(" ")[0]));
            assertThat(report.results()).allMatch(result -> result.score().corrected() == null);
            assertThat(Reports.read(Reports.write(report, Format.JSON))).isEqualTo(report);
            assertThat(Reports.write(report, Format.TEXT).lines()).allMatch(line -> line.length() <= 100);
        });
    }

    /** The format by itself would search the whole checkout for sources, in each try. */
    private static String codSpeedWithoutSources(Report report) throws IOException {
        StringWriter out = new StringWriter();
        CodSpeedWriter.write(report.results(), new CodSpeedUris(Path.of("/")), out);
        return out.toString();
    }

    @Test
    void readsWhatKotlinxBenchmarkWritesOffTheJvm() throws IOException {
        Result result = Reports.read("""
        [{"benchmark": "test.Sums.add", "mode": "thrpt", "configurationName": "main", "warmupIterations": 2,
          "warmupTime": "1 sec", "measurementIterations": 2, "measurementTime": "1 sec", "params": {}, "advanced": {},
          "primaryMetric": {"score": 1.5E7, "scoreError": NaN, "scoreConfidence": [NaN, Infinity],
            "scorePercentiles": {"0,00": 1.0E7, "100,00": 2.0E7}, "scoreUnit": "ops/sec", "rawData": [[1.0E7, 2.0E7]]},
          "secondaryMetrics": {}}]""").results().get(0);

        assertThat(List.<Object>of(
                        result.id().threads(),
                        result.unit(),
                        result.score().raw().score()))
                .containsExactly(1, "ops/s", 1.5e7);
    }
}
