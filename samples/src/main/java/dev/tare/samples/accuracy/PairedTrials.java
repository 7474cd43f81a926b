package dev.tare.samples.accuracy;

import dev.tare.core.internal.compare.Change;
import dev.tare.core.internal.compare.Comparison;
import dev.tare.core.internal.compare.Verdict;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** How often {@code ab} finds a planted slowdown, and how often it invents one, beside JMH in sequence. */
final class PairedTrials {
    private static final int PLANTED = 12;
    private static final int IDENTICAL = 20;

    /** Two runs of this take 30 s, as long as {@code ab} may. */
    private static final String SEQUENTIAL = " -f 5 -wi 3 -w 250ms -i 8 -r 250ms";

    private PairedTrials() {}

    private record Trial(String load, Change change, double seconds) {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("tare ab with --max-time 30s");
        List<Trial> large = trials(lab, card, Loads.NAMES.size(), 10);
        long found = count(trials(lab, card, PLANTED, 2), change -> change.verdict() == Verdict.REGRESSED);
        long alarms = count(
                trials(lab, card, IDENTICAL, 0), change -> change.verdict().isChange());
        double slowest = large.stream().mapToDouble(Trial::seconds).max().orElseThrow();
        card.target(
                found >= 0.9 * PLANTED, "a slowdown of 2% is found in " + found + " of " + PLANTED + " (target 90%)");
        card.target(
                alarms <= 0.05 * IDENTICAL,
                "identical builds are called changed in " + alarms + " of " + IDENTICAL + " (target 5%)");
        card.target(
                slowest <= 15 && count(large, change -> change.verdict() == Verdict.REGRESSED) == large.size(),
                "a slowdown of 10% is decided within " + Numbers.significant(slowest) + " s (target 15)");
    }

    /** Stock JMH, judged by its own intervals and by {@code compare}. The slowed run shares its base with a twin. */
    static void inSequence(Lab lab, Scorecard card) {
        card.heading("Stock JMH in sequence, 15 s a side");
        int[] byIntervals = new int[2];
        int[] byCompare = new int[2];
        for (int trial = 0; trial < PLANTED; trial++) {
            String run = "Loads." + Loads.NAMES.get(trial % Loads.NAMES.size()) + SEQUENTIAL;
            List<Result> twin = lab.jmh(run);
            List<Result> base = lab.jmh(run);
            List<Result> slowed = lab.jmh(run + " -jvmArgsPrepend -Dextra=2");
            Estimate before = base.get(0).measurement().primary().stated();
            Estimate same = twin.get(0).measurement().primary().stated();
            byIntervals[0] += slowed.get(0).measurement().primary().stated().low() > before.high() ? 1 : 0;
            byIntervals[1] += same.low() > before.high() || same.high() < before.low() ? 1 : 0;
            byCompare[0] += verdict(base, slowed) == Verdict.REGRESSED ? 1 : 0;
            byCompare[1] += verdict(twin, base).isChange() ? 1 : 0;
        }
        String rates = ": 2%% is found in %s of %s, and identical builds are called changed in %s";
        card.note("JMH's intervals do not overlap" + rates.formatted(byIntervals[0], PLANTED, byIntervals[1]));
        card.note("compare --threshold 1%" + rates.formatted(byCompare[0], PLANTED, byCompare[1]));
    }

    private static Verdict verdict(List<Result> base, List<Result> next) {
        return Comparison.of(base, next, 0.01, Confidence.DEFAULT)
                .changes()
                .get(0)
                .verdict();
    }

    private static List<Trial> trials(Lab lab, Scorecard card, int count, int extra) {
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String load = Loads.NAMES.get(i % Loads.NAMES.size());
            long start = System.nanoTime();
            Change change = lab.ab(
                    "Loads." + load + " --max-time 30s --base-jvm-args -Dextra=0 --new-jvm-args -Dextra=" + extra);
            Trial trial = new Trial(load, change, (System.nanoTime() - start) / 1e9);
            Estimate ratio = change.ratio();
            card.note(String.format(
                    Locale.ROOT,
                    "+%-2d %-10s  %.3f  %.3f .. %.3f  %4.1f s  %s",
                    extra,
                    trial.load(),
                    ratio.score(),
                    ratio.low(),
                    ratio.high(),
                    trial.seconds(),
                    change.verdict().label()));
            trials.add(trial);
        }
        return trials;
    }

    private static long count(List<Trial> trials, Predicate<Change> test) {
        return trials.stream().map(Trial::change).filter(test).count();
    }
}
