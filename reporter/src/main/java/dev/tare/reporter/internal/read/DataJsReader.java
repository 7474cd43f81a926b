package dev.tare.reporter.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.files.TextInput;
import dev.tare.reporter.internal.timeseries.StoredValue;
import dev.tare.reporter.internal.timeseries.Timeline;
import java.io.IOException;
import java.io.Reader;
import java.net.URLDecoder;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the {@code data.js} of github-action-benchmark: one assignment of a JSON value, which is parsed and never run.
 */
public final class DataJsReader {
    private static final String FOREIGN =
            "it is no data.js of github-action-benchmark, which starts with window.BENCHMARK_DATA = and holds entries";
    private static final Pattern START =
            Pattern.compile("(?s)(\\s|//[^\\n]*\\n|/\\*.*?\\*/)*+(window\\.BENCHMARK_DATA\\s*=\\s*)?\\{");
    private static final int PEEK = 1_024;

    /** The action appends JMH's params as JSON, and Tare's own export makes a path of the identity. */
    private static final Pattern WITH_PARAMS = Pattern.compile("(?s)(.+?) \\( (\\{.*}) \\)");

    private static final Pattern EXPORTED =
            Pattern.compile("([^/ ]+)((?:/[^/= ]+=[^/ ]*)*)/mode=(\\w+)/threads=(\\d{1,6})(?:/copy=\\d+)?(?: (.+))?");
    private static final Pattern THREADS = Pattern.compile("threads: (\\d{1,6})");

    private final Map<Key, Series> series = new LinkedHashMap<>();
    private final Map<String, Optional<Scale>> scales = new HashMap<>();

    /** One run can hold a name twice, as when a benchmark has two modes. */
    private record Key(String suite, String name, String unit, int copy) {}

    private static final class Series {
        final List<StoredValue> points = new ArrayList<>();
        String extra = "";
        String tool = "";
        int run = -1;
    }

    private DataJsReader() {}

    public static List<Timeline> read(Path file) {
        try (Reader text = TextInput.open(Files.newInputStream(file))) {
            char[] start = new char[PEEK];
            text.mark(PEEK);
            Matcher assignment = START.matcher(CharBuffer.wrap(start, 0, Math.max(0, text.read(start))));
            if (!assignment.lookingAt()) {
                throw new BadInputException(FOREIGN);
            }
            text.reset();
            text.skip(assignment.end() - 1L);
            try (JsonParser parser = ResultReader.JSON.createParser(text)) {
                return new DataJsReader().read(parser);
            }
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    file + ": " + JsonTrees.place(e.getLocation())
                            + (e.getOriginalMessage().contains("end-of-input")
                                    ? "the file is cut off"
                                    : "the file is cut off, or is no JSON data: "
                                            + e.getOriginalMessage()
                                                    .lines()
                                                    .findFirst()
                                                    .orElse("")),
                    e);
        } catch (IOException e) {
            throw BadInputException.cannot("read", file, e);
        }
    }

    private List<Timeline> read(JsonParser parser) throws IOException {
        boolean found = false;
        parser.nextToken();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            boolean entries = parser.currentName().equals("entries");
            if (parser.nextToken() != JsonToken.START_OBJECT || !entries) {
                parser.skipChildren();
                continue;
            }
            found = true;
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String suite = parser.currentName();
                AtomicInteger runs = new AtomicInteger();
                parser.nextToken();
                JsonTrees.entries(parser, "entries." + suite, run -> add(suite, run, runs.getAndIncrement()));
            }
        }
        if (!found) {
            throw new BadInputException(FOREIGN);
        }
        boolean suites = series.keySet().stream().map(Key::suite).distinct().count() > 1;
        return series.entrySet().stream()
                .map(each -> timeline(each.getKey(), each.getValue(), suites))
                .toList();
    }

    private int add(String suite, JsonField run, int number) {
        String commit = run.get("commit").get("id").text();
        String tree =
                Objects.requireNonNullElse(run.get("commit").get("tree_id").optionalText(), "");
        Instant time = Instant.ofEpochMilli(
                run.get("date").isPresent() ? (long) run.get("date").number() : number);
        for (JsonField bench : run.get("benches").elements()) {
            String unit = bench.get("unit").text();
            Optional<Scale> scale = scales.computeIfAbsent(unit, DataJsReader::scale);
            String common =
                    scale.map(known -> known.throughput() ? "ops/s" : "ns/op").orElse(unit);
            Series own;
            int copy = 0;
            do {
                own = series.computeIfAbsent(
                        new Key(suite, bench.get("name").text(), common, copy++), first -> new Series());
            } while (own.run == number);
            own.run = number;
            own.extra = Objects.requireNonNullElse(bench.get("extra").optionalText(), "");
            own.tool = Objects.requireNonNullElse(run.get("tool").optionalText(), "");
            double value = bench.get("value").isPresent() ? bench.get("value").number() : Double.NaN;
            own.points.add(new StoredValue(
                    time,
                    commit,
                    Estimate.around(
                            value
                                    * scale.map(known -> known.throughput() ? 1e9 / known.unitNs() : known.unitNs())
                                            .orElse(1.0),
                            Double.NaN),
                    "",
                    tree));
        }
        return number;
    }

    /** Other tools write a time with no operation, or with another word for it. */
    private static Optional<Scale> scale(String unit) {
        return Scale.of(
                unit.replaceFirst("^(ops|iter)/sec$", "ops/s").replaceFirst("^(ns|us|µs|μs|ms|s)(/iter)?$", "$1/op"),
                1);
    }

    private static Timeline timeline(Key key, Series own, boolean suites) {
        boolean rate = key.unit.equals("ops/s");
        String measure = rate ? Measure.THROUGHPUT : key.unit.equals("ns/op") ? Measure.LATENCY : key.unit;
        Matcher threads = THREADS.matcher(own.extra);
        BenchmarkId id = new BenchmarkId(
                key.name,
                rate ? Mode.THROUGHPUT : Mode.AVERAGE_TIME,
                Map.of(),
                threads.find() ? Integer.parseInt(threads.group(1)) : 1);
        Matcher jmh = WITH_PARAMS.matcher(key.name);
        Matcher exported = EXPORTED.matcher(key.name);
        if (jmh.matches()) {
            id = new BenchmarkId(jmh.group(1), id.mode(), params(jmh.group(2)), id.threads());
        } else if (exported.matches()) {
            Map<String, String> params = new LinkedHashMap<>();
            Stream.of(exported.group(2).split("/", -1))
                    .skip(1)
                    .map(param -> param.split("=", 2))
                    .forEach(param -> params.put(unescaped(param[0]), unescaped(param[1])));
            id = new BenchmarkId(
                    unescaped(exported.group(1)),
                    Mode.labelled(exported.group(3)).orElse(id.mode()),
                    params,
                    Integer.parseInt(exported.group(4)));
            measure = Objects.requireNonNullElse(exported.group(5), measure);
        }
        boolean higher = rate
                || (!key.unit.equals("ns/op")
                        && (own.tool.equals("customBiggerIsBetter")
                                || (!own.tool.equals("customSmallerIsBetter") && Timeline.isRate(key.unit))));
        return new Timeline(
                id,
                ((suites ? key.suite : "") + (key.copy > 0 ? " copy " + (key.copy + 1) : "")).strip(),
                measure,
                key.unit,
                higher,
                own.points);
    }

    private static Map<String, String> params(String json) {
        try (JsonParser parser = ResultReader.JSON.createParser(json)) {
            parser.nextToken();
            return JsonTrees.field(parser, "params")
                    .members(value -> value.node().asText());
        } catch (IOException e) {
            return Map.of("params", json);
        }
    }

    private static String unescaped(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }
}
