package dev.tare.samples.accuracy;

import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How close each way of making a fresh input comes to the plain twin, once corrected. */
final class FreshInputs {
    private static final int ROUNDS = 7;
    private static final List<Map.Entry<Work.Kind, String>> CASES = List.of(
            Map.entry(Work.Kind.NOTHING, "1"),
            Map.entry(Work.Kind.ATOMICS, "1,16,160"),
            Map.entry(Work.Kind.ARITHMETIC, "4,16,64,800"),
            Map.entry(Work.Kind.READS, "8,128"));

    private FreshInputs() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("Corrected score less the plain twin's (ns per call, median of " + ROUNDS + " rounds)");
        Table table = new Table(
                Column.left("Work"),
                Column.right("Plain"),
                Column.right("Inputs"),
                Column.right("Allowed"),
                Column.left("Within"),
                Column.right("Level.Invocation"),
                Column.right("stop/start"));
        int cases = 0;
        int within = 0;
        for (Map.Entry<Work.Kind, String> entry : CASES) {
            Work.Kind kind = entry.getKey();
            for (String size : entry.getValue().split(",", -1)) {
                List<List<Result>> rounds =
                        lab.rounds(ROUNDS, "Twins -wi 3 -w 300ms -i 2 -r 250ms" + kind.options(size));
                double plain = Lab.median(rounds, round -> score(round, "plain"));
                double allowed = kind == Work.Kind.NOTHING ? 1.5 : Math.max(0.5, 0.03 * plain);
                double error = error(rounds, "inputs");
                boolean met = Math.abs(error) <= allowed;
                cases++;
                within += met ? 1 : 0;
                table.add(
                        kind.label(size),
                        Numbers.significant(plain),
                        signed(error),
                        Numbers.significant(allowed),
                        met ? "yes" : "NO",
                        signed(error(rounds, "fixture")),
                        signed(error(rounds, "stopStart")));
            }
        }
        card.table(table);
        card.target(within == cases, "Inputs is within the allowance in " + within + " of " + cases + " cases");
    }

    private static double error(List<List<Result>> rounds, String method) {
        return Lab.median(rounds, round -> score(round, method) - score(round, "plain"));
    }

    private static double score(List<Result> round, String method) {
        return Lab.pick(round, method, Mode.AVERAGE_TIME).score().best().score();
    }

    private static String signed(double ns) {
        return String.format(Locale.ROOT, "%+.2f", ns);
    }
}
