package dev.tare.reporter.internal.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    private static final Report REPORT = Reports.read(Reports.fixture("stock-1.37.json"));

    @Test
    void tareJsonLosesNothing() {
        assertThat(Reports.read(Reports.write(REPORT, Format.JSON))).isEqualTo(REPORT);
    }

    @Test
    void tareJsonIsStrictAboutWhatIsUnknown() {
        String text = Reports.write(Reports.read(Reports.named("a.B.c", "1").replace("[1,2]", "[1.5]")), Format.JSON);
        JsonNode result = Reports.json(text).requiredAt("/results/0");

        assertThat(text).doesNotContain("NaN", "Infinity");
        assertThat(result.get("corrected").isNull()).isTrue();
        assertThat(result.get("raw")).isEqualTo(Reports.json("{\"score\": 1.5, \"low\": null, \"high\": null}"));
    }

    @Property(seed = "8")
    void anyNameAndParamSurviveJsonAndFitTheTable(
            @ForAll @StringLength(max = 300) String name, @ForAll @StringLength(max = 300) String param) {
        Report report = Reports.read(Reports.named(name, param));

        assertThat(Reports.read(Reports.write(report, Format.JSON))).isEqualTo(report);
        assertThat(Reports.write(report, Format.TEXT).lines())
                .allMatch(line -> line.codePoints()
                                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                                .count()
                        <= 100)
                .allMatch(line -> line.chars().noneMatch(Character::isISOControl));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stock-1.37.json", "stock-1.33.json"})
    void jmhFormatAgreesWithItselfAndIsNeverCorrectedTwice(String name) {
        Report report = Reports.read(Reports.fixture(name));
        String once = Reports.write(report, Format.JMH);

        for (int i = 0; i < report.results().size(); i++) {
            Estimate corrected = report.results().get(i).score().best();
            JsonNode metric = Reports.json(once).get(i).get("primaryMetric");
            assertThat(metric.get("score").asDouble()).isEqualTo(corrected.score());
            assertThat(metric.requiredAt("/scoreConfidence/0").asDouble()).isEqualTo(corrected.low());
            assertThat(meanOfData(metric)).isCloseTo(corrected.score(), withinPercentage(1e-6));
        }
        assertThat(Reports.read(once)).isEqualTo(report);
    }

    @Test
    void jmhFormatCorrectsThePercentileRowsToo() {
        JsonNode sampled = Reports.json(Reports.write(REPORT, Format.JMH))
                .findParents("p0.99")
                .get(0);

        assertThat(sampled.requiredAt("/p0.99/score").asDouble())
                .isPositive()
                .isLessThan(sampled.requiredAt("/tare.raw.p0.99/score").asDouble());
    }

    private static double meanOfData(JsonNode metric) {
        double sum = 0;
        double count = 0;
        for (JsonNode fork : metric.has("rawData") ? metric.get("rawData") : metric.get("rawDataHistogram")) {
            for (JsonNode iteration : fork) {
                for (JsonNode bucket : iteration) {
                    sum += bucket.get(0).asDouble() * bucket.get(1).asDouble();
                    count += bucket.get(1).asDouble();
                }
                sum += iteration.asDouble();
                count += iteration.isNumber() ? 1 : 0;
            }
        }
        return sum / count;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            =1+1   | '=1+1
            @SUM   | '@SUM
            -1+A1  | '-1+A1
            -1.5   | -1.5
            a,"b"  | "a,""b\"""
            x;=A1  | "x;=A1"
            """)
    void csvKeepsTextAsTextAndNumbersAsNumbers(String param, String cell) {
        List<String> lines = Reports.write(Reports.read(Reports.named("a.B.c", param)), Format.CSV)
                .lines()
                .toList();

        assertThat(lines.get(0)).endsWith(",findings,param:p");
        assertThat(lines.get(1)).startsWith("a.B.c,avgt,1,ns/op,1.5,0.018").endsWith(",few-samples," + cell);
    }

    @ParameterizedTest
    @EnumSource(
            value = Format.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"SARIF", "JUNIT"})
    void noFormatDependsOnTheLocale(Format format) {
        String expected = Reports.write(REPORT, format);
        Locale original = Locale.getDefault();
        try {
            for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Reports.write(Reports.read(Reports.fixture("stock-1.37.json")), format))
                        .isEqualTo(expected);
            }
        } finally {
            Locale.setDefault(original);
        }
    }

    @Test
    void textMatchesTheGoldenFile() throws IOException {
        String actual = Reports.write(Reports.read(Reports.fixture("schema-1.json")), Format.TEXT);
        Path saved = Files.writeString(Path.of("target", "schema-1.actual.txt"), actual);

        assertThat(actual).as("the actual text is in %s", saved).isEqualTo(Reports.fixture("schema-1.txt"));
    }
}
