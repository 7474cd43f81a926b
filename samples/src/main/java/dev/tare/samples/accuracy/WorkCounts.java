package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.stats.Summary;
import dev.tare.gate.internal.exchange.BenchmarkProber;
import dev.tare.gate.internal.exchange.JvmChoice;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.gate.internal.launcher.project.Targets;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.WorkCount;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.read.ResultReader;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether counted work repeats, finds a small change, and is quick. */
record WorkCounts(Lab lab, Scorecard card) {
    private static final String LIBRARY_CODE = "accuracy.(Libraries|Documents|Rows)";

    void measure() {
        card.heading("tare ab --metric work on library code");
        List<Change> quiet = count(LIBRARY_CODE).changes();
        List<Change> loaded =
                Lab.underLoad(() -> Lab.underLoad(() -> count(LIBRARY_CODE))).changes();
        double[] spreads = IntStream.range(0, quiet.size())
                .mapToDouble(row -> {
                    Summary four = Summary.of(Stream.of(quiet.get(row), loaded.get(row))
                            .flatMapToDouble(change -> DoubleStream.of(change.baseScore(), change.newScore()))
                            .toArray());
                    return four.max() / four.min() - 1;
                })
                .toArray();
        long close = DoubleStream.of(spreads).filter(spread -> spread <= 0.001).count();
        card.target(
                close >= 0.9 * spreads.length,
                close + " of " + spreads.length
                        + " rows lie within 0.1% in four launches, two beside two busy threads (target 9 of 10); "
                        + DoubleStream.of(spreads).filter(spread -> spread == 0).count() + " are equal");
        long found = count("accuracy.Rows -p size=100,200,300,400 --new-jvm-args -Dextra=1")
                .count(Verdict.REGRESSED);
        long alarms = Stream.concat(quiet.stream(), loaded.stream())
                .filter(row -> row.verdict().isChange())
                .count();
        card.target(
                found == 20 && alarms == 0,
                "1% more input is found in " + found + " of 20 rows, with " + alarms + " false alarms in "
                        + 2 * quiet.size() + " (target 20 and 0)");
        for (String name : List.of("xml", "dates", "readJson")) {
            slowdown(name);
        }
    }

    void scaling() {
        card.heading("tare ab --metric work on large suites, with a 512 MB heap");
        double small = seconds(52);
        double large = seconds(520);
        card.target(
                large <= 10 * small,
                String.format(
                        Locale.ROOT, "260 rows take %.0f s, and 2,600 take %.0f s (target: ten times)", small, large));
    }

    private double seconds(int sizes) {
        String values = IntStream.range(0, sizes)
                .mapToObj(size -> Integer.toString(100 + size * 520 / sizes))
                .collect(Collectors.joining(","));
        double seconds = lab.shell(
                ".", "tare ab \"$classes\" \"$classes\" accuracy.Rows --metric work --out rows.json -p size=" + values);
        return requireNonNull(ResultReader.read(lab.file("rows.json")).comparison())
                                .count(Verdict.UNCHANGED)
                        == 5L * sizes
                ? seconds
                : Double.NaN;
    }

    /** Gives the benchmark enough records for a warm call of about 100 ms. */
    private void slowdown(String name) {
        long records = Math.round(100 * 100e6 / warmNs(name, 0));
        double warmNs = warmNs(name, records);
        Suite suite = Suite.choose(
                        Targets.ofClasses(ClassPath.parse(Lab.OWN_CLASS_PATH)),
                        Lab.words("Libraries." + name + " -jvmArgs -Dextra=" + records))
                .orElseThrow();
        BenchmarkId id = suite.cases().get(0);
        double countedNs = requireNonNull(suite.moduleOf(id)
                        .job(BenchmarkProber.class)
                        .ask(
                                ProbeAnswer.Question.WORK,
                                List.of(id),
                                JvmChoice.USUAL,
                                Duration.ofMinutes(1),
                                Duration.ofMinutes(1))
                        .get(id))
                .as(WorkCount.class)
                .orElseThrow()
                .cost()
                .callNs();
        card.target(
                countedNs <= 10 * warmNs,
                String.format(
                        Locale.ROOT,
                        "%s takes %.0f ms warm, and %.1f times that when counted (target 10)",
                        name,
                        warmNs / 1e6,
                        countedNs / warmNs));
    }

    private double warmNs(String name, long extra) {
        return lab.jmh(
                        Lab.OWN_CLASS_PATH,
                        Lab.words(
                                "Libraries." + name + " -f 1 -wi 4 -w 1s -i 2 -r 1s -tu ns -jvmArgs -Dextra=" + extra))
                .get(0)
                .score()
                .raw()
                .score();
    }

    private Comparison count(String options) {
        return lab.compare(Stream.concat(
                        Stream.of(Lab.OWN_CLASS_PATH, Lab.OWN_CLASS_PATH),
                        Lab.words(options + " --metric work").stream())
                .toList());
    }
}
