package dev.tare.samples.accuracy;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How often {@code ab} finds a planted slowdown, and how often it invents one, beside stock JMH in the same time. */
final class PairedTrials {
    private static final int PLANTED = 12;
    private static final double THRESHOLD = 0.01;

    /** Two runs of this take 30 s. */
    private static final String STOCK_LOOP = " -f 5 -wi 3 -w 250ms -i 8 -r 250ms";

    private static final String STOCK_LIBRARY = " -f 1 -wi 8 -w 1s -i 4 -r 1s";

    private final Lab lab;
    private final Scorecard card;
    private final int[] stockFound = new int[2];
    private final int[] stockAlarms = new int[2];

    PairedTrials(Lab lab, Scorecard card) {
        this.lab = lab;
        this.card = card;
    }

    /** Ten percent more work in library code, with default JVM flags. */
    void libraries(int target) {
        card.heading("tare ab --max-time 35s on library code, 10% more work");
        List<Change> changes = new ArrayList<>();
        double furthest = 0;
        for (String name : Libraries.NAMES) {
            Change change = trial("Libraries." + name, 10, " --max-time 35s");
            double stock = stock("Libraries." + name + STOCK_LIBRARY, 0)
                    .get(0)
                    .score()
                    .raw()
                    .score();
            card.note("    base " + Numbers.significant(change.baseScore()) + " us, under stock JMH "
                    + Numbers.significant(stock));
            furthest = Math.max(furthest, Math.abs(change.baseScore() / stock - 1));
            changes.add(change);
        }
        long found = count(changes, Verdict.REGRESSED);
        card.target(
                furthest <= 0.25, "scores are within " + Numbers.percent(furthest) + " of stock JMH's (target 25%)");
        card.target(
                found >= target && found + count(changes, Verdict.INCONCLUSIVE) == changes.size(),
                "found in " + found + " of 6, and " + count(changes, Verdict.INCONCLUSIVE) + " inconclusive (target "
                        + target + ", and no other verdict)");
    }

    void loops() {
        card.heading("tare ab --max-time 30s on small loops, 2% more work");
        long found = count(
                IntStream.range(0, PLANTED)
                        .mapToObj(i -> trial(loop(i), 2, " --max-time 30s"))
                        .toList(),
                Verdict.REGRESSED);
        card.target(found >= 9, "found in " + found + " of " + PLANTED + " (target 9)");
    }

    void stockLoops() {
        card.heading("Stock JMH on small loops, 15 s a side");
        IntStream.range(0, PLANTED).forEach(i -> stockTrial(loop(i) + STOCK_LOOP));
        noteStock("2% is found", stockFound, PLANTED);
        noteStock("identical builds are called changed", stockAlarms, PLANTED);
    }

    /** The threshold is one that a gate on a shared machine would use. */
    void identical() {
        card.heading("tare ab --threshold 5% --max-time 45s on identical builds of library code");
        List<Change> changes = Libraries.NAMES.stream()
                .map(name -> trial("Libraries." + name, 0, " --threshold 5% --max-time 45s"))
                .toList();
        long alarms =
                changes.stream().filter(change -> change.verdict().isChange()).count();
        card.target(
                count(changes, Verdict.UNCHANGED) >= 4 && alarms == 0,
                count(changes, Verdict.UNCHANGED) + " of 6 are unchanged (target 4), and " + alarms
                        + " called changed");
    }

    void traps() {
        card.heading("tare ab on costs that the fastest moments hide");
        List<Change> changes = new ArrayList<>();
        for (String name : List.of("fasterButStalls", "stallsRarely", "slowsDown", "contended")) {
            changes.add(trial("Traps." + name, 10, ""));
        }
        changes.add(trial("Traps.allocates", 10, " --metric allocated"));
        long found = count(changes, Verdict.REGRESSED);
        card.target(found == changes.size(), "regressed in " + found + " of " + changes.size() + " (target all)");
    }

    private static String loop(int trial) {
        return "Loads." + Loads.NAMES.get(trial % Loads.NAMES.size());
    }

    private Change trial(String benchmark, int extra, String options) {
        Change change = lab.ab(
                benchmark + "$ --base-jvm-args -Dextra=0 --new-jvm-args -Dextra=" + extra + options,
                benchmark.equals("Loads.allocating"));
        Estimate ratio = change.ratio();
        card.note(String.format(
                Locale.ROOT,
                "%-22s %.3f  %.3f .. %.3f  %2d pairs  %4.1f s  %s %s",
                benchmark,
                ratio.score(),
                ratio.low(),
                ratio.high(),
                change.pairs().size(),
                lab.lastSeconds(),
                change.verdict().label(),
                change.caveats().stream().map(Finding::code).collect(Collectors.joining(" "))));
        return change;
    }

    /** Runs stock JMH on both sides, and on a twin of the base. */
    private void stockTrial(String run) {
        List<Result> twin = stock(run, 0);
        List<Result> base = stock(run, 0);
        List<Verdict> planted = verdicts(base, stock(run, 2));
        for (int rule = 0; rule < planted.size(); rule++) {
            stockFound[rule] += planted.get(rule) == Verdict.REGRESSED ? 1 : 0;
            stockAlarms[rule] += verdicts(twin, base).get(rule).isChange() ? 1 : 0;
        }
    }

    private List<Result> stock(String run, int extra) {
        return lab.jmh(Lab.OWN_CLASS_PATH, Lab.words(run + " -jvmArgsPrepend -Dextra=" + extra));
    }

    /** By JMH's own intervals and by {@code compare}, both at the threshold of {@code ab}. */
    private static List<Verdict> verdicts(List<Result> base, List<Result> next) {
        Estimate before = base.get(0).measurement().primary().stated();
        Estimate after = next.get(0).measurement().primary().stated();
        boolean slower = after.low() > before.high() && after.score() > (1 + THRESHOLD) * before.score();
        boolean faster = after.high() < before.low() && before.score() > (1 + THRESHOLD) * after.score();
        return List.of(
                slower ? Verdict.REGRESSED : faster ? Verdict.IMPROVED : Verdict.INCONCLUSIVE,
                Comparison.of(base, next, THRESHOLD, Confidence.DEFAULT)
                        .changes()
                        .get(0)
                        .verdict());
    }

    private void noteStock(String what, int[] counts, int trials) {
        card.note("stock JMH, " + what + ": " + counts[0] + " of " + trials + " by its own intervals, " + counts[1]
                + " by compare");
    }

    private static long count(List<Change> changes, Verdict verdict) {
        return changes.stream().filter(change -> change.verdict() == verdict).count();
    }
}
