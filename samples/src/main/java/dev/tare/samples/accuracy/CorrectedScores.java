package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import dev.tare.cli.internal.launcher.demo.PlainTwinTrial;
import dev.tare.cli.internal.launcher.demo.PlainTwinTrial.Pair;
import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How close corrected scores come to the truth, which a plain twin gives in forks that take turns with theirs. */
final class CorrectedScores {
    private static final int PAIRS = 4;

    /** Two launches with anchored windows are what a short run gets by default. */
    private static final String CHAIN =
            "Chains.%s -tu ns -prof timer:anchor=2 -jvmArgsPrepend -Dstep=%s -jvmArgsPrepend -Dsteps=%s";

    private static final List<String> CHAINS = List.of(
            "ATOMICS 1",
            "ATOMICS 4",
            "ATOMICS 160",
            "INTEGERS 4",
            "INTEGERS 16",
            "INTEGERS 100",
            "ROOTS 3",
            "POINTERS 12",
            "STATICS 16",
            "HASH_MAP 2",
            "BIG_INTEGER 1",
            "DATES 1");
    private static final List<String> INPUTS = List.of(
            "NOTHING 1",
            "ATOMICS 1",
            "ATOMICS 16",
            "ARITHMETIC 4",
            "ARITHMETIC 16",
            "ARITHMETIC 64",
            "ARITHMETIC 800",
            "READS 8",
            "READS 128",
            "HASH_MAP 8");

    private final Table table = new Table(
            Column.left("Work"),
            Column.right("True"),
            Column.right("Raw error"),
            Column.right("Corrected error"),
            Column.right("Loop error"),
            Column.right("Held"),
            Column.right("Width"),
            Column.left("Method"));
    private final List<Row> rows = new ArrayList<>();
    private final Lab lab;

    /** The share of the pairs whose own interval held their truth, and the median width of those intervals. */
    private record Row(double truthNs, Estimate raw, Estimate corrected, double held, double widthNs) {
        boolean isWithin(double ns) {
            return Math.abs(corrected.score()) <= Math.max(ns, 0.03 * truthNs);
        }
    }

    private CorrectedScores(Lab lab) {
        this.lab = lab;
    }

    static void underFixtures(Lab lab, Scorecard card) {
        card.heading("Corrected scores against a plain loop (ns per call, Java "
                + Runtime.version().feature() + ")");
        CorrectedScores scores = new CorrectedScores(lab);
        CHAINS.forEach(work -> scores.chain(work, "fixture -bm avgt"));
        Stream.of("ATOMICS 1", "INTEGERS 16").forEach(work -> scores.chain(work, "plain -bm sample"));
        List<Row> rows = scores.rows;
        long close = rows.stream().filter(row -> row.isWithin(1)).count();
        double held = rows.stream().mapToDouble(Row::held).average().orElseThrow();
        double widest = rows.stream()
                .filter(row -> row.truthNs < 30)
                .mapToDouble(Row::widthNs)
                .max()
                .orElseThrow();
        long worse = rows.stream()
                .filter(row -> Math.max(row.corrected.low(), -row.corrected.high()) > Math.abs(row.raw.score()))
                .count();
        card.table(scores.table);
        card.target(close >= 0.9 * rows.size(), close + " of " + rows.size() + " are within 1 ns or 3% (target 90%)");
        card.target(held >= 0.9, Numbers.percent(held) + " of the intervals hold the truth (target 90%)");
        card.target(
                widest < 4, "below 30 ns, the widest interval is " + Numbers.significant(widest) + " ns (target 4)");
        card.target(worse == 0, worse + " are further from the truth than the raw score (target 0)");
    }

    static void withInputs(Lab lab, Scorecard card) {
        card.heading("Inputs against one reused input (ns per call, Java "
                + Runtime.version().feature() + ")");
        CorrectedScores scores = new CorrectedScores(lab);
        for (String work : INPUTS) {
            String options = " -bm avgt -tu ns -p kind=%s -p size=%s"
                    .formatted(Lab.words(work).toArray());
            scores.add(work, "Twins.plain" + options, "Twins.inputs" + options);
        }
        long close = scores.rows.stream().filter(row -> row.isWithin(0.5)).count();
        card.table(scores.table);
        card.target(
                close >= 0.8 * INPUTS.size(), close + " of " + INPUTS.size() + " are within 0.5 ns or 3% (target 8)");
    }

    private void chain(String work, String timed) {
        List<String> size = Lab.words(work);
        add(
                work + (timed.endsWith("sample") ? ", sampled" : ""),
                CHAIN.formatted("plain -bm avgt", size.get(0), size.get(1)),
                CHAIN.formatted(timed, size.get(0), size.get(1)));
    }

    private void add(String work, String twin, String benchmark) {
        PlainTwinTrial truth = lab.byTurns(twin, benchmark, PAIRS);
        Function<Pair, Corrected> corrected =
                pair -> requireNonNull(pair.result().score().corrected());
        Row row = new Row(
                truth.mean(Pair::truthNs),
                truth.error(Pair::rawNs),
                truth.error(Pair::correctedNs),
                truth.mean(pair -> corrected.apply(pair).estimate().low() <= pair.truthNs()
                                && pair.truthNs()
                                        <= corrected.apply(pair).estimate().high()
                        ? 1
                        : 0),
                Summary.median(truth.pairs().stream()
                        .map(corrected)
                        .mapToDouble(
                                each -> each.estimate().high() - each.estimate().low())
                        .toArray()));
        rows.add(row);
        table.add(
                work.toLowerCase(Locale.ROOT),
                Numbers.significant(row.truthNs),
                String.format(Locale.ROOT, "%+.1f", row.raw.score()),
                PlainTwinTrial.describe(row.corrected),
                Double.isNaN(truth.mean(CorrectedScores::loopNs))
                        ? ""
                        : PlainTwinTrial.describe(truth.error(CorrectedScores::loopNs)),
                Numbers.percent(row.held),
                Numbers.significant(row.widthNs),
                truth.pairs().stream()
                        .map(pair -> corrected.apply(pair).method().label())
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(", ")));
    }

    /** The call and its fixtures in a loop, which anchored launches also time. It shows how much a loop overlaps. */
    private static double loopNs(Pair pair) {
        return pair.result().measurement().figures().timer("").launches().stream()
                .mapToDouble(ProfilerFigures.AnchoredLaunch::loopNs)
                .average()
                .orElse(Double.NaN);
    }
}
