package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.options.Comparisons;
import dev.tare.cli.internal.launcher.options.ConfidenceOption;
import dev.tare.cli.internal.launcher.options.Destinations;
import dev.tare.cli.internal.launcher.options.GateOptions;
import dev.tare.cli.internal.launcher.options.OptionValues;
import dev.tare.cli.internal.launcher.results.ResultFiles;
import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.MetricComparison;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.write.Format;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tare compare}. */
@Command(
        name = "compare",
        header = "Tell whether anything changed between two result files.",
        description = {"", Comparisons.FORMATS, ""},
        footer = "%nExample:%n  tare compare main.json branch.json --threshold 10%% --out comment.md")
final class CompareCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "BASE", description = "The earlier results.")
    String baseFile = "";

    @Parameters(index = "1", paramLabel = "NEW", description = "The later results, or - for standard input.")
    String newFile = "";

    @Option(
            names = "--threshold",
            paramLabel = "T",
            description = "The smallest change that matters (default: 5%%; 0.5%% of instructions or work).")
    @Nullable
    String threshold;

    @Option(
            names = "--metric",
            paramLabel = "M",
            description = "Compare a metric, such as instructions, in place of the score.")
    @Nullable
    String metric;

    @Mixin
    ConfidenceOption confidence = new ConfidenceOption();

    @Option(
            names = "--ratchet",
            description = "Unless something regressed, put what improved or was added into BASE, as Tare's JSON.")
    boolean ratchet;

    @Mixin
    GateOptions gate = new GateOptions();

    @Mixin
    Destinations destinations = new Destinations();

    @Override
    public Integer call() {
        Comparisons.check(destinations);
        double usual = metric == null ? Comparison.USUAL_THRESHOLD : MetricComparison.usualThreshold(metric);
        double smallest = threshold == null ? usual : OptionValues.fraction("--threshold", threshold);
        Confidence level = confidence.level();
        if (ratchet) {
            checkRatchet();
        }
        List<Result> base = ratchet && Files.notExists(Path.of(baseFile))
                ? List.of()
                : ResultFiles.readDistinct(baseFile, level).results();
        Report next = ResultFiles.readDistinct(newFile, level);
        Comparison comparison = compare(base, next.results(), smallest, level);

        next.failures()
                .forEach(failure -> Console.say(failure.id().describe() + " did not finish: " + failure.reason()));
        int exitCode = reportsNothingCompared(base, next, comparison)
                ? ExitCode.BENCHMARK_FAILED
                : gate.exitCode(Comparisons.exitCode(comparison, next), comparison);
        List<Runnable> writes = Comparisons.writes(comparison, next, destinations);
        List<Result> kept = comparison.ratchet(base, next.results());
        if (ratchet && exitCode == ExitCode.OK && !kept.equals(base)) {
            writes.add(() -> {
                AtomicFile.write(Path.of(baseFile), out -> Format.JSON.write(new Report(kept, List.of(), level), out));
                Console.say(baseFile + " now holds the results that improved or were added");
            });
        }
        return Destinations.attemptAll(writes, exitCode);
    }

    /** A gate that has nothing to look at must not pass. */
    private static List<Result> having(String metric, List<Result> results, String file) {
        if (!results.isEmpty()
                && results.stream()
                        .allMatch(
                                result -> MetricComparison.find(result, metric).isEmpty())) {
            List<String> known = results.stream()
                    .flatMap(result -> Measure.of(result).stream())
                    .map(Measure::name)
                    .distinct()
                    .limit(12)
                    .toList();
            throw new BadInputException(file + " has no metric '" + metric + "'"
                    + (Counts.METRICS.contains(metric)
                            ? "; run with -prof icount"
                            : metric.equals(CountedWork.METRIC)
                                    ? "; run with -prof work"
                                    : "; it has " + Words.list(known)));
        }
        return results;
    }

    private void checkRatchet() {
        if (!baseFile.toLowerCase(Locale.ROOT).endsWith(".json")) {
            throw new BadInputException("--ratchet writes Tare's JSON into BASE, so BASE must be a .json file");
        }
        AtomicFile.checkWritable(Path.of(baseFile));
    }

    private Comparison compare(List<Result> base, List<Result> next, double smallest, Confidence level) {
        return metric == null
                ? Comparison.of(base, next, smallest, level)
                : MetricComparison.of(
                        having(metric, base, baseFile), having(metric, next, newFile), metric, smallest, level);
    }

    /** A ratchet that has no base yet begins with whatever it is given. */
    private boolean reportsNothingCompared(List<Result> base, Report next, Comparison comparison) {
        boolean nothing =
                next.results().isEmpty() || (comparison.matched().changes().isEmpty() && !(ratchet && base.isEmpty()));
        if (nothing) {
            Console.say("nothing was compared: "
                    + (next.results().isEmpty()
                            ? newFile + " has no results"
                            : "the two files have no benchmark in common"));
        }
        return nothing;
    }
}
