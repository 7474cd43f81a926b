package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** How close the corrected time of a call under a fixture, and in sample mode, comes to that of a plain loop. */
final class AnchoredAccuracy {
    private static final String RUN =
            " -tu ns -wi 2 -w 100ms -i 2 -r 150ms -jvmArgsPrepend" + " -Dstep=%s -jvmArgsPrepend -Dsteps=%s";
    private static final List<String> CASES = List.of(
            "ATOMICS 1",
            "ATOMICS 4",
            "ATOMICS 160",
            "INTEGERS 1",
            "INTEGERS 4",
            "INTEGERS 16",
            "INTEGERS 100",
            "ROOTS 1",
            "ROOTS 3",
            "ROOTS 150",
            "POINTERS 4",
            "POINTERS 12",
            "POINTERS 200");

    private final Lab lab;
    private final Table table = new Table(
            Column.left("Work"),
            Column.left("Mode"),
            Column.right("True"),
            Column.right("Raw"),
            Column.right("Subtracted"),
            Column.right("Corrected"),
            Column.right("Interval"),
            Column.left("Method"));
    private int cases;
    private int close;
    private int held;
    private double widest;

    private AnchoredAccuracy(Lab lab) {
        this.lab = lab;
    }

    static void measure(Lab lab, Scorecard card) {
        card.heading("Corrected scores against a plain loop (ns per call)");
        AnchoredAccuracy accuracy = new AnchoredAccuracy(lab);
        CASES.forEach(work -> accuracy.add(work, "fixture -bm avgt"));
        accuracy.add("ATOMICS 1", "plain -bm sample");
        accuracy.add("INTEGERS 16", "plain -bm sample");
        card.table(accuracy.table);
        card.target(
                accuracy.close >= 0.9 * accuracy.cases,
                accuracy.close + " of " + accuracy.cases + " are within 1 ns or 3% (target 90%)");
        card.target(accuracy.held >= 0.9 * accuracy.cases, accuracy.held + " intervals hold the truth (target 90%)");
        card.target(
                accuracy.widest < 4,
                "below 30 ns, the widest interval is " + Numbers.significant(accuracy.widest) + " ns (target 4)");
        String run = "Chains.fixture -bm avgt -f 5" + RUN.formatted("INTEGERS", 16);
        double added = lab.timed(() -> lab.tare(run)).seconds()
                - lab.timed(() -> lab.tare(run + " -prof timer:anchor=0")).seconds();
        card.target(added <= 5, "anchoring adds " + Numbers.significant(added) + " s (target 5)");
    }

    /** The truth is measured just before and just after, so that the machine's drift cancels. */
    private void add(String work, String timed) {
        String options = RUN.formatted((Object[]) work.split(" ", -1));
        DoubleSupplier plain = () -> lab.tare("Chains.plain -bm avgt -f 1" + options)
                .get(0)
                .score()
                .raw()
                .score();
        double before = plain.getAsDouble();
        Result result = lab.tare("Chains." + timed + " -f 5" + options).get(0);
        double truth = (before + plain.getAsDouble()) / 2;
        Corrected corrected = requireNonNull(result.score().corrected());
        Estimate estimate = corrected.estimate();
        cases++;
        close += Math.abs(estimate.score() - truth) <= Math.max(1, 0.03 * truth) ? 1 : 0;
        held += estimate.low() <= truth && truth <= estimate.high() ? 1 : 0;
        widest = truth < 30 ? Math.max(widest, estimate.high() - estimate.low()) : widest;
        table.add(
                work.toLowerCase(Locale.ROOT),
                result.id().mode().label(),
                Numbers.significant(truth),
                Numbers.significant(result.score().raw().score()),
                Numbers.significant(corrected.bySubtraction().estimate().score()),
                Numbers.significant(estimate.score()),
                Scorecard.interval(estimate),
                corrected.method().label());
    }
}
