package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import dev.tare.cli.internal.launcher.demo.PlainTwinTrial;
import dev.tare.cli.internal.launcher.demo.PlainTwinTrial.Pair;
import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How close corrected scores come to the truth, which a plain twin gives in forks that take turns with theirs. */
final class CorrectedScores {
    private static final int PAIRS = 3;

    private static final String OPTIONS = " -tu ns -jvmArgsPrepend -Dstep=%s -jvmArgsPrepend -D%s";

    private static final String FIXTURE = "fixture -bm avgt";
    private static final String SAMPLED = "plain -bm sample";

    private static final List<String> CHAINS = List.of(
            "ATOMICS 1", "INTEGERS 4", "INTEGERS 100", "ROOTS 3", "POINTERS 12", "STATICS 16", "OCCASIONAL 65536");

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
            Column.right("In-loop error"),
            Column.right("Held"),
            Column.right("Width"),
            Column.left("Method"));
    private final List<Row> rows = new ArrayList<>();
    private final Lab lab;

    /**
     * One kind of work. The errors are means over the pairs.
     *
     * @param serial whether the twin's calls depend on each other, so that it is the truth of the corrected score too
     * @param held for each interval of each pair, whether it held its truth
     */
    private record Row(
            String work,
            boolean serial,
            double truthNs,
            double correctedError,
            double inLoopError,
            List<Boolean> held) {
        boolean isWithin(double error, double ns) {
            return Math.abs(error) <= Math.max(ns, 0.03 * truthNs);
        }
    }

    private CorrectedScores(Lab lab) {
        this.lab = lab;
    }

    static void underFixtures(Lab lab, Scorecard card) {
        card.heading("Corrected scores against a plain loop (ns per call, Java "
                + Runtime.version().feature() + ")");
        CorrectedScores scores = new CorrectedScores(lab);
        CHAINS.forEach(work -> scores.chain(work, FIXTURE));
        scores.chain("INTEGERS 16", SAMPLED);
        Stream.of(LibraryCalls.Call.values()).forEach(call -> scores.library(call, true, FIXTURE));
        scores.library(LibraryCalls.Call.HASH_MAP, false, FIXTURE);
        scores.library(LibraryCalls.Call.BIG_INTEGER, false, FIXTURE);
        scores.library(LibraryCalls.Call.PARSE_INT, false, SAMPLED);
        card.table(scores.table);
        List<Row> serial = scores.rows.stream().filter(Row::serial).toList();
        share(
                card,
                "in-loop figures are within 1 ns or 3%",
                scores.rows.stream().map(row -> row.isWithin(row.inLoopError, 1)));
        share(
                card,
                "corrected scores are within 1 ns or 3%",
                serial.stream().map(row -> row.isWithin(row.correctedError, 1)));
        share(card, "intervals hold their truth", scores.rows.stream().flatMap(row -> row.held.stream()));
        double kept = serial.stream()
                .filter(row -> row.work.matches("OCCASIONAL.*|SORT_SOMETIMES"))
                .mapToDouble(row -> 1 + row.correctedError / row.truthNs)
                .min()
                .orElseThrow();
        card.target(
                kept >= 0.9,
                "with an amortised cost, at least " + Numbers.percent(kept) + " of the mean is kept (target 90%)");
    }

    static void withInputs(Lab lab, Scorecard card) {
        card.heading("Inputs against one reused input (ns per call, Java "
                + Runtime.version().feature() + ")");
        CorrectedScores scores = new CorrectedScores(lab);
        for (String work : INPUTS) {
            String options = " -bm avgt -tu ns -p kind=%s -p size=%s"
                    .formatted(Lab.words(work).toArray());
            scores.add(work, true, "Twins.plain" + options, "Twins.inputs" + options);
        }
        long close = scores.rows.stream()
                .filter(row -> row.isWithin(row.correctedError, 0.5))
                .count();
        card.table(scores.table);
        card.target(
                close >= 0.8 * INPUTS.size(), close + " of " + INPUTS.size() + " are within 0.5 ns or 3% (target 8)");
    }

    private static void share(Scorecard card, String claim, Stream<Boolean> outcomes) {
        List<Boolean> all = outcomes.toList();
        int met = Collections.frequency(all, true);
        card.target(met >= 0.9 * all.size(), met + " of " + all.size() + " " + claim + " (target 90%)");
    }

    private void chain(String work, String timed) {
        List<String> size = Lab.words(work);
        String options = OPTIONS.formatted(size.get(0), "steps=" + size.get(1));
        add(
                work + (timed.equals(SAMPLED) ? ", sampled" : ""),
                true,
                "Chains.plain -bm avgt" + options,
                "Chains." + timed + options);
    }

    private void library(LibraryCalls.Call call, boolean chained, String timed) {
        String options = OPTIONS.formatted(call, "chained=" + chained);
        add(
                call + (chained ? "" : ", independent") + (timed.equals(SAMPLED) ? ", sampled" : ""),
                chained,
                "LibraryCalls.plain -bm avgt" + options,
                "LibraryCalls." + timed + options);
    }

    private void add(String work, boolean serial, String twin, String benchmark) {
        PlainTwinTrial truth = lab.byTurns(twin, benchmark, PAIRS);
        List<Boolean> held = new ArrayList<>();
        for (Pair pair : truth.pairs()) {
            Stream.concat(
                            corrected(pair).inLoop().stream(),
                            serial ? Stream.of(corrected(pair).estimate()) : Stream.empty())
                    .forEach(interval ->
                            held.add(interval.low() <= pair.truthNs() && pair.truthNs() <= interval.high()));
        }
        Estimate corrected = truth.error(Pair::correctedNs);
        Estimate inLoop = truth.error(
                pair -> corrected(pair).inLoop().map(Estimate::score).orElse(Double.NaN));
        rows.add(new Row(work, serial, truth.mean(Pair::truthNs), corrected.score(), inLoop.score(), held));
        table.add(
                work.toLowerCase(Locale.ROOT),
                Numbers.significant(truth.mean(Pair::truthNs)),
                String.format(Locale.ROOT, "%+.1f", truth.error(Pair::rawNs).score()),
                serial ? PlainTwinTrial.describe(corrected) : "",
                Double.isNaN(inLoop.score()) ? "" : PlainTwinTrial.describe(inLoop),
                Collections.frequency(held, true) + "/" + held.size(),
                Numbers.significant(
                        truth.mean(pair -> corrected(pair).estimate().high()
                                - corrected(pair).estimate().low())),
                truth.pairs().stream()
                        .map(pair -> corrected(pair).method().label())
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(", ")));
    }

    private static Corrected corrected(Pair pair) {
        return requireNonNull(pair.result().score().corrected());
    }
}
