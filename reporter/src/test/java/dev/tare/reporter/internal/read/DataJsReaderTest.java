package dev.tare.reporter.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.timeseries.Timeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class DataJsReaderTest {
    @TempDir
    Path folder;

    /** Eight runs of one benchmark, each with the value and the unit that are given for its number. */
    public static String data(String name, IntFunction<String> figure) {
        return IntStream.range(0, 8)
                .mapToObj(run ->
                        ("{\"commit\": {\"id\": \"c%d\"}, \"date\": %<d, \"tool\": \"jmh\", \"benches\": [{\"name\":"
                                        + " %s, %s, \"extra\": \"threads: 2\"}]}")
                                .formatted(run, new TextNode(name), figure.apply(run)))
                .collect(Collectors.joining(",\n", "window.BENCHMARK_DATA = {\"entries\": {\"Benchmark\": [", "]}}"));
    }

    private static String figure(double value, String unit) {
        return "\"value\": " + value + ", \"unit\": \"" + unit + "\"";
    }

    private List<Timeline> read(String text) throws IOException {
        return DataJsReader.read(Files.writeString(folder.resolve("data.js"), text));
    }

    @Test
    void aChangeOfUnitIsNoStepAndParamsAreRead() throws IOException {
        Timeline timeline = read(data(
                        "a.B.c ( {\"size\":\"8\"} )", run -> run < 4 ? figure(2000, "ns/op") : figure(2, "us/op")))
                .get(0);
        assertThat(timeline.id()).isEqualTo(new BenchmarkId("a.B.c", Mode.AVERAGE_TIME, Map.of("size", "8"), 2));
        assertThat(timeline.points()).hasSize(8).allMatch(point -> point.value() == 2000);
    }

    @Test
    void aThroughputIsASeriesOfItsOwn() throws IOException {
        assertThat(read(data("a.B.c", run -> figure(5, run < 4 ? "ns/op" : "ops/ms"))))
                .extracting(Timeline::measure, Timeline::higherIsBetter)
                .containsExactly(tuple("latency", false), tuple("throughput", true));
    }

    @Test
    void theNamesOfTaresOwnExportAreReadBack() throws IOException {
        Timeline timeline = read(data("a.B.c/text=a%20b/mode=ss/threads=4 allocated", run -> figure(5, "B/op")))
                .get(0);
        assertThat(timeline.id()).isEqualTo(new BenchmarkId("a.B.c", Mode.SINGLE_SHOT, Map.of("text", "a b"), 4));
        assertThat(timeline.measure()).isEqualTo("allocated");
    }

    @Test
    void aFileThatIsCutOffAnywhereOrHoldsCodeIsRefused() {
        String whole = data("a.B.c", run -> figure(5, "ns/op"));
        for (int end = 0; end < whole.length(); end += 7) {
            String cut = whole.substring(0, end);
            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(end > 30 ? "cut off" : "data.js");
        }
        for (String foreign : List.of("[]", "{\"a\": 1}", "alert(1); " + whole, whole.replace("5.0", "run()"))) {
            assertThatThrownBy(() -> read(foreign)).isInstanceOf(BadInputException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "customBiggerIsBetter, points, true",
        "customSmallerIsBetter, MB/s, false",
        "go, MB/s, true",
        "go, B/op, false",
        "customBiggerIsBetter, ns/op, false"
    })
    void theToolSaysWhichWayIsBetterUnlessTheUnitIsATime(String tool, String unit, boolean higher) throws IOException {
        assertThat(read(data("a.B.c", run -> figure(5, unit)).replace("jmh", tool)))
                .extracting(Timeline::higherIsBetter)
                .containsExactly(higher);
    }
}
