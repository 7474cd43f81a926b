package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.compare.MetricComparison;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.List;
import java.util.Locale;

/** Whether instruction counts repeat, follow the work, and leave out what they should. */
final class Repeats {
    private static final String COUNT = " -f 1 -wi 0 -i 1 -r 100ms -prof icount:launches=1 -jvmArgsPrepend -D";

    private final Lab lab;
    private double slowest;

    private Repeats(Lab lab) {
        this.lab = lab;
    }

    static void measure(Lab lab, Scorecard card) {
        card.heading("-prof icount");
        Repeats repeats = new Repeats(lab);
        for (String load : List.of("arithmetic", "lookups", "sorting")) {
            repeats.repeat("Loads." + load, card);
        }
        double empty = score(repeats.count("Countables.empty", "weight=1"));
        card.target(empty < 5, "an empty benchmark counts " + Numbers.brief(empty) + " (target below 5)");
        for (String method : List.of("fromInputs", "fromFixture", "fromPause")) {
            double light = score(repeats.count("Countables." + method, "weight=1"));
            double heavy = score(repeats.count("Countables." + method, "weight=100"));
            card.target(
                    Math.abs(heavy / light - 1) < 0.01,
                    format("%s: %.1f, and %.1f with 100 times the setup (target 1%%)", method, light, heavy));
        }
        card.target(repeats.slowest <= 30, format("the slowest launch took %.1f s (target 30)", repeats.slowest));
    }

    private void repeat(String benchmark, Scorecard card) {
        List<Result> launches = List.of(
                count(benchmark, "extra=0"),
                count(benchmark, "extra=0"),
                count(benchmark, "extra=0"),
                Lab.underLoad(() -> count(benchmark, "extra=0")));
        double[] counts = launches.stream().mapToDouble(Repeats::score).toArray();
        Summary summary = Summary.of(counts);
        double spread = (summary.max() - summary.min()) / summary.median();
        card.target(
                spread <= 0.001,
                format(
                        "%s: %.1f, %.1f, %.1f and under load %.1f differ by %.4f%% (target 0.1%%)",
                        benchmark, counts[0], counts[1], counts[2], counts[3], 100 * spread));
        Result planted = count(benchmark, "extra=1");
        long found = launches.stream()
                .filter(base -> verdict(base, planted) == Verdict.REGRESSED)
                .count();
        card.target(
                found == launches.size(),
                format(
                        "  1%% more work counts %.4f times as much, and is found against %d of %d",
                        score(planted) / summary.median(), found, launches.size()));
        double doubled = score(count(benchmark, "extra=100")) / summary.median();
        card.target(
                Math.abs(doubled / 2 - 1) <= 0.01,
                format("  twice the work counts %.4f times as much (target 2, within 1%%)", doubled));
    }

    private Result count(String benchmark, String property) {
        Lab.Timed run = lab.timed(() -> lab.tare(benchmark + COUNT + property));
        slowest = Math.max(slowest, run.seconds());
        return run.results().get(0);
    }

    private static double score(Result result) {
        return instructions(result).score();
    }

    static Estimate instructions(Result result) {
        return requireNonNull(result.measurement().figures().counts().get(Counts.INSTRUCTIONS));
    }

    /** As {@code compare --metric instructions} gives it. */
    static Verdict verdict(Result base, Result next) {
        return MetricComparison.of(
                        List.of(base),
                        List.of(next),
                        Counts.INSTRUCTIONS,
                        MetricComparison.usualThreshold(Counts.INSTRUCTIONS),
                        Confidence.DEFAULT)
                .changes()
                .get(0)
                .verdict();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is Error Prone's, which is no dependency.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
