package dev.tare.reporter.internal.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.Reports;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.MeasuredPair;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.history.Tracker;
import dev.tare.reporter.internal.read.DataJsReader;
import dev.tare.reporter.internal.read.DataJsReaderTest;
import dev.tare.reporter.internal.timeseries.HistorySteps;
import java.io.File;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens pages in headless Chromium, and looks at what their scripts drew. */
class PageTest {
    @TempDir
    Path folder;

    /** The page's body once it has drawn itself and {@code script} has run, without scripts and break hints. */
    private String draw(String page, String script) throws Exception {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(directory -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(directory, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (chromium.isEmpty()) {
            System.out.println("SKIPPED opening the HTML report: chromium is not on the PATH");
        }
        assumeTrue(chromium.isPresent());
        Path file = Files.writeString(
                folder.resolve("page.html"), page.replace("</body>", "<script>" + script + "</script></body>"));
        List<String> command =
                new ArrayList<>(List.of(chromium.get().toString(), "--user-data-dir=" + folder.resolve("profile")));
        command.addAll(List.of(("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
                        + " --disable-component-update --disable-sync --enable-logging=stderr --dump-dom")
                .split(" ")));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add(file.toUri().toString());
        Process browser = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        boolean ended = browser.waitFor(90, TimeUnit.SECONDS);
        browser.destroyForcibly();
        assertThat(ended).isTrue();
        assertThat(Files.readAllLines(folder.resolve("log"))).noneMatch(line -> line.contains(":CONSOLE"));
        return Files.readString(folder.resolve("dom")).replaceAll("(?s)<(script|style).*?</\\1>|<wbr>", "");
    }

    @Test
    void drawsScoresComparisonsAndTrends() throws Exception {
        Report report = Reports.read(Reports.fixture("schema-1.json"));
        Report base = Reports.read(Reports.fixture("stock-1.37.json"));
        StringWriter page = new StringWriter();
        HtmlWriter.write(
                report,
                Comparison.of(base.results(), report.results(), 0.05, Confidence.DEFAULT),
                new Tracker(Tracker.USUAL, List.of()).check(report, Instant.EPOCH, "abc", List.of()),
                page);

        String dom = draw(
                page.toString(),
                "document.querySelectorAll('tr.opens[aria-expanded=false]').forEach(row => row.click())");

        assertThat(dom)
                .contains(
                        "4 results, 4 with findings",
                        "hollow: warm-up",
                        "Samples, to p99",
                        "removed",
                        "at abc",
                        "planted",
                        "OpenJDK")
                .doesNotContain("NaN", "undefined", "Infinity");
    }

    @Test
    void plotsThePairsOfAComparisonAndZoomsIntoItsFlameGraph() throws Exception {
        BenchmarkId id = new BenchmarkId("a.B.c", Mode.AVERAGE_TIME, Map.of(), 1);
        MeasuredPair.Side base = new MeasuredPair.Side(100, 128, 1.5, 1, 1e7, true);
        MeasuredPair.Side next = new MeasuredPair.Side(120, 256, 2.5, 1, 1e7, true);
        Change bytes = new Change(id, "B/op", 128, 256, new Estimate(2, 2, 2), Verdict.REGRESSED, List.of());
        Change row = new Change(
                id,
                "ns/op",
                100,
                120,
                new Estimate(1.2, 1.1, 1.3),
                Verdict.REGRESSED,
                List.of(),
                List.of(new MeasuredPair(base, next, true, true), new MeasuredPair(base, next, false, true)),
                bytes,
                new Change(id, "work/op", 40, 60, new Estimate(1.5, 1.5, 1.5), Verdict.REGRESSED, List.of()),
                new Explanation(
                        List.of(new Explanation.Cause("a.P.tidy", "", new Estimate(0.2, 0.15, 0.25))),
                        List.of(
                                new Explanation.Stack(List.of("a.B.c", "a.P.tidy"), 0.1, 0.3),
                                new Explanation.Stack(List.of("a.B.c", "a.P.sum"), 0.9, 0.9)),
                        ""),
                List.of("a.P.tidy"));
        StringWriter page = new StringWriter();
        HtmlWriter.write(
                new Report(List.of(), List.of(), Confidence.DEFAULT),
                new Comparison(List.of(row), 0.01, Confidence.DEFAULT, List.of(), List.of(), null),
                List.of(),
                page);

        assertThat(draw(page.toString(), "document.querySelector('.flame [title*=tidy]').click()"))
                .contains("+20.0% (+15.0% .. +25.0%) P.tidy", "a.P.tidy: 10% to 30%", "Work: 40.0 to 60.0 work/op")
                .doesNotContain("P.sum")
                .contains("Allocation: 128 to 256 B/op", "120 ns/op; warmed up for 2.5 s", "hollow: not used")
                .doesNotContain("NaN", "undefined");
    }

    @Test
    void namesStayText() throws Exception {
        String hostile = "</script><img src=x><!--{{page.js}}";

        String dom = draw(Reports.write(Reports.read(Reports.named("a.B.<b>", hostile)), Format.HTML), "");

        assertThat(dom)
                .contains("B.&lt;b&gt; p=&lt;/script&gt;&lt;img src=x&gt;&lt;!--{{page.js}}")
                .doesNotContain("<img", "<b>");
    }

    @Test
    void aThousandResultsSortFilterAndMakeCurves() throws Exception {
        String results = IntStream.range(0, 1000)
                .mapToObj(i -> Reports.named("a.B.m" + i % 10, Integer.toString(i))
                        .replace("1.5", i + ".5")
                        .replaceAll("^.|.$", ""))
                .collect(Collectors.joining(",", "[", "]"));

        String dom = draw(Reports.write(Reports.read(results), Format.HTML), """
                const box = document.getElementById('filter');
                box.value = 'M7';
                box.oninput();
                const raw = document.querySelectorAll('#results th')[2];
                raw.click();
                raw.click();""");

        assertThat(Pattern.compile("B\\.m(\\d) p=(\\d+)").matcher(dom).results().map(row -> row.group(2)))
                .hasSize(100)
                .startsWith("997", "987");
        assertThat(draw(Reports.write(Reports.read(results), Format.HTML), ""))
                .contains("B, avgt, 1 thread, ", "<polyline");
    }

    @Test
    void aHistoryMarksItsStepsAndKeepsNamesText() throws Exception {
        Path data = Files.writeString(
                folder.resolve("data.js"),
                DataJsReaderTest.data(
                        "a.B.<img>", run -> "\"unit\":" + " \"ns/op\", \"value\": " + (run < 4 ? 10 : 20)));
        StringWriter page = new StringWriter();
        HtmlWriter.write(HistorySteps.of(DataJsReader.read(data)), page);
        assertThat(draw(page.toString(), ""))
                .contains("c4 \u00d72.00", "1970-01-01", "tare bisect c3..c4", "B.&lt;img&gt;")
                .doesNotContain("<img", "NaN", "undefined");
    }

    @Test
    void aWideRangeGetsDotsOnALogAxisOrBarsFromZeroAndWhatAllRowsShareIsSaidOnce() throws Exception {
        String results = Stream.of(1, 10, 100)
                .map(score -> Reports.named("a.B.c", "v" + score)
                        .replace("1.5", Integer.toString(score))
                        .replaceAll("^.|.$", ""))
                .collect(Collectors.joining(",", "[", "]"));
        String dom = draw(Reports.write(Reports.read(results), Format.HTML), """
        const drawn = document.querySelector('.chart.whole');
        document.body.append(drawn.cloneNode(true));
        drawn.querySelector('button').click();""");
        List<Double> widths = Pattern.compile("class=\"bar\" style=\"width:([\\d.]+)")
                .matcher(dom)
                .results()
                .map(bar -> Double.valueOf(bar.group(1)))
                .toList();

        assertThat(widths.stream().map(width -> Math.round(width / widths.get(0))))
                .containsExactly(1L, 10L, 100L);
        assertThat(dom)
                .contains("log axis", "class=\"dot\"")
                .containsOnlyOnce("few-samples")
                .doesNotContain("Corrected", "Taken off");
    }

    @Test
    void theReaderChoosesTheMetricThatIsCharted() throws Exception {
        Report plain = Reports.read(Stream.of("x", "y")
                .map(value -> Reports.named("a.B.c", value).replaceAll("^.|.$", ""))
                .collect(Collectors.joining(",", "[", "]")));
        Report report = new Report(
                plain.results().stream()
                        .map(result -> result.withMetric("work", new Metric(new Estimate(3.77e9, 1, 1e13), "work/op")))
                        .toList(),
                List.of(),
                Confidence.DEFAULT);

        assertThat(draw(
                        Reports.write(report, Format.HTML),
                        "const box = document.getElementById('metric'); box.value = 'work'; box.onchange();"))
                .contains("work in work/op", ">3.77G<", "stroke-dasharray=\"4 3\"");
    }
}
