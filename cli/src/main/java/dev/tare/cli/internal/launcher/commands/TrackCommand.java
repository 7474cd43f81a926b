package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.options.Destinations;
import dev.tare.cli.internal.launcher.options.GateOptions;
import dev.tare.cli.internal.launcher.results.ResultFiles;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.Git;
import dev.tare.reporter.internal.history.History;
import dev.tare.reporter.internal.history.ThresholdSpec;
import dev.tare.reporter.internal.history.Tracker;
import dev.tare.reporter.internal.text.MeasureHistoryText;
import dev.tare.reporter.internal.timeseries.MeasureHistory;
import dev.tare.reporter.internal.timeseries.Threshold;
import dev.tare.reporter.internal.write.Format;
import dev.tare.reporter.internal.write.HtmlWriter;
import dev.tare.reporter.internal.write.MeasureHistoryJson;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tare track}. */
@Command(
        name = "track",
        header = "Store a result in a history, and check it against earlier ones.",
        description = {"", "Exits with 1 on an alert. Formats: text, html and json.", ""},
        footer = "%nExample:%n  tare track result.json --history benchmarks --threshold latency=percentage,upper=0.1")
final class TrackCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A result file, or - for standard input.")
    String file = "";

    @Option(names = "--history", required = true, paramLabel = "DIR", description = "The folder of the history.")
    String folder = "";

    @Option(names = "--branch", paramLabel = "NAME", description = "Default: git's current branch, or main.")
    @Nullable
    String branch;

    @Option(names = "--commit", paramLabel = "ID", description = "Default: git's current commit, or unknown.")
    @Nullable
    String commit;

    @Option(
            names = "--testbed",
            paramLabel = "NAME",
            description = "The machine; each has its own history (default: local).")
    String testbed = "local";

    @Option(names = "--start-from", paramLabel = "BRANCH", description = "Begin a new branch with this one's history.")
    @Nullable
    String parent;

    @Option(
            names = "--threshold",
            paramLabel = "SPEC",
            description = {
                "MEASURE=TEST, then any of upper=B, lower=B, min=N, max=N and window=30d, with commas. Repeatable.",
                "Tests: static, percentage, z-score, t-test, log-normal, iqr and delta-iqr.",
                "Default: a t-test at 0.99 on latency and throughput, with min=5 and max=30;",
                "and 0.5%% more instructions or work than the last time."
            })
    List<String> thresholds = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "REGEX", description = "Benchmarks that raise no alert. Repeatable.")
    List<Pattern> ignored = new ArrayList<>();

    @Mixin
    GateOptions gate = new GateOptions();

    @Mixin
    Destinations destinations = new Destinations();

    @Override
    public Integer call() {
        destinations.check(Format.TEXT, Format.HTML, Format.JSON);
        Map<String, Threshold> chosen = new LinkedHashMap<>();
        thresholds.stream().map(ThresholdSpec::parse).forEach(entry -> chosen.put(entry.getKey(), entry.getValue()));
        History history =
                new History(Path.of(folder), branch != null ? branch : new Git(Path.of("")).branch(), testbed);
        if (history.branch().isEmpty() || testbed.isEmpty()) {
            throw new BadInputException("--branch and --testbed cannot be empty");
        }
        String id = commit != null
                ? commit
                : new Git(Path.of("")).ask("rev-parse", "HEAD").orElse("unknown");
        Report report = ResultFiles.readDistinct(file, null);
        Instant now = Instant.now().truncatedTo(ChronoUnit.MICROS);
        if (parent != null) {
            history.startFrom(parent, now);
        }
        List<MeasureHistory> histories = new Tracker(chosen.isEmpty() ? Tracker.USUAL : chosen, ignored)
                .check(report, now, id, history.reports());
        List<BenchmarkId> removed = removed(history, report);
        if (report.results().isEmpty()) {
            Console.say("nothing was checked: " + file + " has no results");
        }
        history.store(report, now, id);
        histories.stream()
                .map(MeasureHistory::points)
                .filter(points -> points.size() > 1)
                .flatMap(points -> points.get(points.size() - 1).unlike(points.get(points.size() - 2)).stream())
                .distinct()
                .forEach(Console::say);

        chosen.keySet().stream()
                .filter(measure -> histories.stream()
                        .noneMatch(measured -> measured.measure().endsWith(measure)))
                .forEach(measure ->
                        Console.say("no result has the measure " + measure + ", so its threshold checks nothing"));
        report.failures()
                .forEach(failure -> Console.say(failure.id().describe() + " did not finish: " + failure.reason()));
        int exitCode = histories.stream().anyMatch(MeasureHistory::alerts)
                ? ExitCode.REGRESSION
                : report.failures().isEmpty() && !report.results().isEmpty() ? ExitCode.OK : ExitCode.BENCHMARK_FAILED;
        return Destinations.attemptAll(
                destinations.writes((format, style, out) -> {
                    switch (format) {
                        case HTML -> HtmlWriter.write(report, null, histories, out);
                        case JSON -> MeasureHistoryJson.write(histories, out);
                        default -> new MeasureHistoryText(style).write(histories, out);
                    }
                }),
                gate.exitCode(exitCode, removed));
    }

    /** The benchmarks of the newest stored report with results that this one lacks. */
    private List<BenchmarkId> removed(History history, Report report) {
        Set<BenchmarkId> present = report.results().stream().map(Result::id).collect(Collectors.toSet());
        List<History.Stored> stored = gate.failOnRemoved ? history.reports() : List.of();
        for (int at = stored.size() - 1; at >= 0; at--) {
            List<Result> earlier =
                    ResultFiles.read(stored.get(at).file().toString(), null).results();
            if (!earlier.isEmpty()) {
                return earlier.stream()
                        .map(Result::id)
                        .filter(id -> !present.contains(id))
                        .toList();
            }
        }
        return List.of();
    }
}
