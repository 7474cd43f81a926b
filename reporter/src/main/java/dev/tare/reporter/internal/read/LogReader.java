package dev.tare.reporter.internal.read;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.wire.FigureDecoder;
import dev.tare.reporter.internal.files.TextInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads JMH's console output. The log above the summary table adds what the table lacks: threads, forks and iterations.
 */
final class LogReader {
    private static final Pattern SETTING =
            Pattern.compile("# (Threads|Benchmark mode|Benchmark|Parameters|Fork|Warmup Fork): (.*\\S)");
    private static final Pattern ITERATION = Pattern.compile("(?<!Warmup )Iteration +\\d+: (.*)");
    private static final Pattern SCORE =
            Pattern.compile("(?:^|\\s)(" + TableReader.NUMBER + ")(?: \\S+\\(99.9%\\) \\S+)? (ops/\\w+|\\w+/op)\\s*$");
    private static final Map<String, Mode> MODES = Map.of(
            "Throughput",
            Mode.THROUGHPUT,
            "Average",
            Mode.AVERAGE_TIME,
            "Sampling",
            Mode.SAMPLE_TIME,
            "Single",
            Mode.SINGLE_SHOT);

    private final List<Section> sections = new ArrayList<>();
    private int threads = 1;
    private Mode mode = Mode.THROUGHPUT;
    private boolean measuring;
    private boolean awaitingScore;

    /** The part of the log that is about one benchmark. */
    private static final class Section {
        final String benchmark;
        final Mode mode;
        final int threads;
        final Map<String, String> params = new LinkedHashMap<>();
        final List<List<Double>> forks = new ArrayList<>();
        String unit = "";

        Section(String benchmark, Mode mode, int threads) {
            this.benchmark = benchmark;
            this.mode = mode;
            this.threads = threads;
        }

        Iterations iterations() {
            return Iterations.of(forks.stream()
                    .filter(fork -> !fork.isEmpty())
                    .map(fork -> fork.stream().mapToDouble(Double::doubleValue).toArray())
                    .toArray(double[][]::new));
        }

        /** The table shortens names: it drops the packages that all share, or cuts them to their initials. */
        boolean isBehind(BenchmarkId row) {
            String pattern = "(.*\\.)?" + Pattern.quote(row.benchmark()).replace(".", "\\E[^.]*\\.\\Q");
            return mode == row.mode()
                    && params.equals(row.params())
                    && benchmark.endsWith(row.shortName())
                    && benchmark.matches(pattern);
        }

        /** Completes a row of the table or, without one, stands in for it. */
        Measurement measurement(@Nullable Measurement row) {
            Iterations iterations = iterations();
            Series primary = row == null
                    ? Series.of(unit, Estimate.around(iterations.mean(), Double.NaN), iterations)
                    : new Series(
                            row.primary().unit(),
                            row.primary().stated(),
                            iterations,
                            List.of(),
                            row.primary().percentiles());
            BenchmarkId id = new BenchmarkId(benchmark, mode, params, threads);
            if (!mode.isScoredIn(primary.unit())) {
                throw new BadInputException("the log gives " + id.describe() + " in " + primary.unit()
                        + ", which is not a unit of that mode");
            }
            return FigureDecoder.measurement(
                    id,
                    primary,
                    row == null ? new TreeMap<>() : row.secondary(),
                    Iterations.NONE,
                    Settings.UNKNOWN,
                    null);
        }
    }

    private LogReader() {}

    /** The results in a log or a table; none if it is neither. */
    static List<Measurement> read(List<String> lines) {
        LogReader log = new LogReader();
        lines.forEach(log::scan);
        List<Measurement> results = new ArrayList<>();
        for (Measurement row : TableRow.assemble(TableReader.rows(lines))) {
            Optional<Section> section = log.sections.stream()
                    .filter(each -> each.isBehind(row.id()))
                    .findFirst();
            section.ifPresent(log.sections::remove);
            results.add(section.map(found -> found.measurement(row)).orElse(row));
        }
        // A log that was cut short has no table, and its iterations are all there is.
        log.sections.stream()
                .filter(section -> Scale.of(section.unit, 1).isPresent()
                        && section.iterations().mean() >= 0)
                .forEach(section -> results.add(section.measurement(null)));
        return results;
    }

    private void scan(String line) {
        Matcher setting = SETTING.matcher(line);
        if (setting.find()) {
            set(setting.group(1), setting.group(2));
            return;
        }
        // What a benchmark prints can come between the number of an iteration and its score.
        Matcher iteration = ITERATION.matcher(line);
        boolean begins = iteration.find();
        awaitingScore = begins ? measuring : awaitingScore;
        Matcher score = SCORE.matcher(begins ? iteration.group(1) : line);
        if (awaitingScore && score.find()) {
            awaitingScore = false;
            Section section = sections.get(sections.size() - 1);
            section.forks.get(section.forks.size() - 1).add(TableReader.number(score.group(1)));
            section.unit = score.group(2);
        } else if (awaitingScore && line.matches(".*(ops/\\w+|\\w+/op)\\s*")) {
            awaitingScore = false;
        }
    }

    private void set(String key, String value) {
        String first = value.split("[ ,]", 2)[0];
        awaitingScore = false;
        measuring = key.equals("Fork") && !sections.isEmpty();
        switch (key) {
            case "Threads" -> threads = first.matches("[1-9]\\d{0,5}") ? Integer.parseInt(first) : 1;
            case "Benchmark mode" -> mode = MODES.getOrDefault(first, mode);
            case "Benchmark" ->
                sections.add(new Section(TextInput.checked(value, "the benchmark " + value), mode, threads));
            default -> {
                if (measuring) {
                    sections.get(sections.size() - 1).forks.add(new ArrayList<>());
                } else if (key.equals("Parameters") && !sections.isEmpty()) {
                    for (String param : value.replaceAll("^\\(|\\)$", "").split(", (?=[\\w$]+ = )", -1)) {
                        String[] pair = param.split(" = ", 2);
                        sections.get(sections.size() - 1).params.put(pair[0], pair.length == 2 ? pair[1] : "");
                    }
                }
            }
        }
    }
}
