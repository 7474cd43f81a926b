package dev.tare.reporter.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.Reports;
import dev.tare.reporter.internal.timeseries.MeasureHistory;
import dev.tare.reporter.internal.timeseries.StoredValue;
import dev.tare.reporter.internal.timeseries.Threshold;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    @TempDir
    Path root;

    private static Report report(double score) {
        return Reports.read(Reports.named("a.B.c", "1").replace("1.5", Double.toString(score)));
    }

    private static Report counted(int instructions, int range) {
        String json = """
                {"schema": 1, "results": [{"benchmark": "a.B.c", "mode": "avgt", "params": {}, "threads": 1,
                 "unit": "ns/op", "raw": {"score": 1},
                 "metrics": {"instructions": {"score": %d, "low": %d, "high": %d, "unit": "1/op"}}}]}""";
        return Reports.read(json.formatted(instructions, instructions - range, instructions + range));
    }

    private static List<String> commits(History history) {
        return history.reports().stream().map(History.Stored::label).toList();
    }

    @Test
    void aBranchKeepsWhatItsParentHadWhenItStarted() {
        History main = new History(root, "main", "ci");
        History branch = new History(root, "../feature/x", "ci");
        main.store(report(1), START, "one");
        branch.startFrom("main", START.plusSeconds(1));
        main.store(report(1), START.plusSeconds(2), "later on main");
        branch.startFrom("main", START.plusSeconds(3));
        branch.store(report(1), START.plusSeconds(3), "two/2");

        assertThat(commits(branch)).containsExactly("one", "two/2");
        assertThat(commits(main)).containsExactly("one", "later on main");
        assertThat(commits(new History(root, "main", "laptop"))).isEmpty();
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("main", "%2E.%2Ffeature%2Fx");
    }

    @Test
    void writersAtOneInstantAndTheLitterOfAKilledOneLoseNothing() throws IOException {
        History history = new History(root, "main", "ci");
        IntStream.range(0, 40).parallel().forEach(i -> history.store(report(i + 1), START, "same"));
        Files.writeString(root.resolve("main/ci/.tare-killed.tmp"), "{\"schema\": 1, \"resu");

        List<MeasureHistory> histories =
                new Tracker(Map.of(), List.of()).check(report(41), START, "new", history.reports());

        assertThat(histories.get(0).points().stream()
                        .mapToDouble(StoredValue::value)
                        .sum())
                .isEqualTo(41 * 42 / 2.0);
    }

    @Test
    void opensAStoredHistoryAndAlertsUnlessTheBenchmarkIsIgnored() {
        List<History.Stored> stored = new History(Path.of("src/test/resources/history-1"), "topic", "local").reports();
        Map<String, Threshold> thresholds =
                Map.ofEntries(ThresholdSpec.parse("latency=percentage,upper=0.1,min=2,window=999999d"));
        BiFunction<Double, String, String> status =
                (score, ignore) -> new Tracker(thresholds, List.of(Pattern.compile(ignore)))
                        .check(report(score), Instant.parse("2100-01-01T00:00:00Z"), "new", stored)
                        .get(0)
                        .status();

        assertThat(status.apply(1.6, "other")).isEqualTo("ok");
        assertThat(status.apply(1.7, "other")).isEqualTo("alert");
        assertThat(status.apply(1.7, "B.c")).isEqualTo("ignored");
    }

    @ParameterizedTest
    @CsvSource({"0, 1004, ok", "0, 1006, alert", "6, 1011, ok", "6, 1013, alert"})
    void aCountAlertsOnlyBeyondTheThresholdAndBothIntervals(int range, int count, String status) {
        History history = new History(root, "main", "ci");
        history.store(counted(2_000, range), START, "old");
        history.store(counted(1_000, range), START.plusSeconds(1), "newest");

        assertThat(new Tracker(Tracker.USUAL, List.of())
                        .check(counted(count, range), START.plusSeconds(2), "new", history.reports()))
                .extracting(MeasureHistory::status)
                .containsExactly("unchecked", status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            latency                       | write MEASURE=TEST
            latency=guess,upper=1         | the tests are static
            latency=t-test                | needs a lower or an upper
            latency=t-test,upper=5        | from 0.5 up to 1
            latency=iqr,upper=x           | not a number
            latency=static,upper=5,max=3  | uses no history
            latency=iqr,upper=1,window=1y | a window is
            """)
    void aWrongThresholdIsExplained(String spec, String cause) {
        assertThatThrownBy(() -> ThresholdSpec.parse(spec))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
