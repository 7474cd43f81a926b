package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Verdict;
import dev.tare.reporter.internal.text.ComparisonSummary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether the gate spends its budget on the rows that matter in a suite, and stops when there are none. */
record GateTrials(Lab lab, Scorecard card) {
    void moreWork() {
        card.heading("tare ab --budget 90s on 40 rows, two with 15% more work");
        Random random = new Random(1);
        int found = 0;
        for (int trial = 0; trial < 6; trial++) {
            List<String> rows = Rows.NAMES.stream()
                    .flatMap(name -> IntStream.range(0, 8).mapToObj(size -> name + ":" + (100 + 20 * size)))
                    .collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(rows, random);
            Set<String> slow = new TreeSet<>(rows.subList(0, 2));
            Set<String> regressed =
                    regressed(run("accuracy.Rows --budget 90s --new-jvm-args -Dslow=" + String.join(",", slow)));
            card.note(String.format(Locale.ROOT, "%s: %s in %.0f s", slow, regressed, lab.lastSeconds()));
            found += regressed.equals(slow) ? 1 : 0;
        }
        card.target(found >= 5, "both and no other in " + found + " of 6 (target 5)");
    }

    void harmless() {
        card.heading("tare ab --budget 10m --threshold 5% on 40 rows that all run a harmless change");
        Comparison comparison =
                run("accuracy.Rows --budget 10m --max-time 90s --threshold 5% --new-jvm-args -Dslow=none");
        String headline = new ComparisonSummary(comparison).headline(name -> name);
        card.target(
                headline.startsWith("Passed") && lab.lastSeconds() <= 120,
                String.format(Locale.ROOT, "%.0f s (target 120): %s", lab.lastSeconds(), headline));
    }

    void sameWork() {
        card.heading("tare ab --budget 5m on 11 rows, one with cache misses and equal counts");
        int found = 0;
        for (int trial = 0; trial < 5; trial++) {
            Comparison comparison = run("accuracy.(Rows|Scattered) -p size=100,200 --budget 5m --threshold 5%"
                    + " --base-jvm-args -Dapart=false --new-jvm-args -Dapart=true");
            Change row = comparison.changes().get(comparison.changes().size() - 1);
            card.note(String.format(
                    Locale.ROOT,
                    "time %.2f, work %.4f: %s in %.0f s",
                    row.ratio().score(),
                    requireNonNull(row.work()).ratio().score(),
                    regressed(comparison),
                    lab.lastSeconds()));
            found += row.verdict() == Verdict.REGRESSED ? 1 : 0;
        }
        card.target(found >= 4, "found in " + found + " of 5 (target 4)");
    }

    private static Set<String> regressed(Comparison comparison) {
        return comparison.changes().stream()
                .filter(row -> row.verdict() == Verdict.REGRESSED)
                .map(row -> row.id().benchmark().replaceFirst(".*\\.", "") + ":"
                        + row.id().params().getOrDefault("size", ""))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private Comparison run(String options) {
        return lab.compare(Stream.concat(Stream.of(Lab.OWN_CLASS_PATH, Lab.OWN_CLASS_PATH), Lab.words(options).stream())
                .toList());
    }
}
