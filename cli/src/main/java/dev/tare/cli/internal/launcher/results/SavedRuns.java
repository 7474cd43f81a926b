package dev.tare.cli.internal.launcher.results;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.WorkFolder;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.MetricComparison;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.write.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The copy of every run that is kept under {@code .tare/runs} in the working folder. */
public final class SavedRuns {
    private static final Path FOLDER = Path.of(".tare", "runs");
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private static final String OWN_SUFFIX = "-" + ProcessHandle.current().pid() + ".json";

    /** How many runs back to look for the same benchmarks. */
    private static final int MEMORY = 20;

    private SavedRuns() {}

    /**
     * A run that has been saved, against the latest one before it that has any of its benchmarks: by score, and by
     * instructions if it has them.
     */
    public static List<Comparison> changesSinceLast(Report report) {
        List<Path> earlier;
        try (Stream<Path> files = Files.list(FOLDER)) {
            earlier = files.filter(file -> file.toString().endsWith(".json"))
                    .sorted(Comparator.reverseOrder())
                    .dropWhile(file -> !file.toString().endsWith(OWN_SUFFIX))
                    .skip(1)
                    .limit(MEMORY)
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
        List<Result> counted = report.results().stream()
                .filter(result -> result.metrics().containsKey(Counts.INSTRUCTIONS))
                .toList();
        Optional<Comparison> scores = latest(
                earlier,
                report.confidence(),
                base -> Comparison.of(base, report.results(), Comparison.USUAL_THRESHOLD, report.confidence()));
        Optional<Comparison> counts = latest(
                counted.isEmpty() ? List.of() : earlier,
                report.confidence(),
                base -> MetricComparison.of(
                        base,
                        counted,
                        Counts.INSTRUCTIONS,
                        MetricComparison.usualThreshold(Counts.INSTRUCTIONS),
                        report.confidence()));
        return Stream.concat(scores.stream(), counts.stream()).toList();
    }

    private static Optional<Comparison> latest(
            List<Path> earlier, Confidence confidence, Function<List<Result>, Comparison> compare) {
        for (Path file : earlier) {
            try {
                Comparison change = compare.apply(
                                ResultFiles.read(file.toString(), confidence).results())
                        .matched();
                if (!change.changes().isEmpty()) {
                    return Optional.of(change);
                }
            } catch (BadInputException e) {
                Console.say("skipping a saved run: " + e.getMessage());
            }
        }
        return Optional.empty();
    }

    /** Saves a run that has results. Nobody asked for this file, so failing to write it is only a warning. */
    public static void save(Report report, Instant started) {
        if (report.results().isEmpty()) {
            return;
        }
        // Names sort by time, and the process ID keeps two runs in one folder apart.
        Path file = FOLDER.resolve(STAMP.format(started) + OWN_SUFFIX);
        try {
            WorkFolder.in(Path.of(""));
            AtomicFile.createFolder(FOLDER);
            AtomicFile.write(file, out -> Format.JSON.write(report, out));
            Console.say("saved " + file);
        } catch (BadInputException e) {
            Console.say("this run is not saved: " + e.getMessage());
        }
    }
}
