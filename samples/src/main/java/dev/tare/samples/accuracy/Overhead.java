package dev.tare.samples.accuracy;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.profile.ClockProfiler;
import dev.tare.jmh.profile.TimerProfiler;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import dev.tare.samples.accuracy.Lab.Timed;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the profilers add to the forks of a stock JMH run, from runs with and without them in alternation. The anchored
 * launches after the forks take a fixed time, which {@link AnchoredAccuracy} measures.
 */
final class Overhead {
    private static final int PAIRS = 6;
    private static final String RUN =
            "Twins.(plain|fixture) -p kind=ARITHMETIC,ALLOCATION -p size=8 -bm avgt -tu ns -f 1 -wi 2 -w 1s -i 3 -r 1s";
    private static final String PROFILERS =
            " -prof " + ClockProfiler.class.getName() + " -prof " + TimerProfiler.class.getName() + ":anchor=0";

    private Overhead() {}

    private static double score(Timed run, int row) {
        return run.results().get(row).score().raw().score();
    }

    private static String name(Timed run, int row) {
        BenchmarkId id = run.results().get(row).id();
        return "raw score, " + id.shortName() + " " + id.paramList();
    }

    static void measure(Lab lab, Scorecard card) {
        card.heading("With the profilers over without them, in " + PAIRS + " pairs of runs");
        List<Timed> with = new ArrayList<>();
        List<Timed> without = new ArrayList<>();
        for (int run = 0; run < 2 * PAIRS; run++) {
            // The order ABBA cancels a steady drift.
            boolean profiled = (run + 1) % 4 >= 2;
            (profiled ? with : without).add(lab.timed(() -> lab.jmh(profiled ? RUN + PROFILERS : RUN)));
        }
        Table table = new Table(Column.left("Figure"), Column.right("Ratio"), Column.right("99% interval"));
        Estimate wall = add(table, "wall time", with, without, Timed::seconds);
        int rows = with.get(0).results().size();
        long moved = IntStream.range(0, rows)
                .mapToObj(row -> add(table, name(with.get(0), row), with, without, run -> score(run, row)))
                .filter(ratio -> ratio.low() > 1 || ratio.high() < 1)
                .count();
        card.table(table);
        card.target(wall.score() <= 1.05, "wall time grows by " + Numbers.percent(wall.score() - 1) + " (target 5%)");
        card.target(moved == 0, moved + " of " + rows + " raw scores move beyond noise (target 0)");
    }

    private static Estimate add(
            Table table, String name, List<Timed> with, List<Timed> without, ToDoubleFunction<Timed> figure) {
        double[] ratios = IntStream.range(0, PAIRS)
                .mapToDouble(pair -> figure.applyAsDouble(with.get(pair)) / figure.applyAsDouble(without.get(pair)))
                .toArray();
        Estimate ratio = Estimate.around(Iterations.of(ratios).mean(), new Confidence(0.99).margin(ratios));
        table.add(name, String.format(Locale.ROOT, "%.3f", ratio.score()), Scorecard.interval(ratio));
        return ratio;
    }
}
