package dev.tare.samples.accuracy;

import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Summary;
import dev.tare.reporter.internal.compare.Verdict;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whether the instruction counts of library code repeat, and whether a gate on them can be trusted. */
final class LibraryCounts {
    private static final List<String> NAMES = List.of("xml", "dates", "totals", "readJson", "logLines");

    /** Each pair of runs is one comparison of identical builds. */
    private static final int RUNS = 4;

    private LibraryCounts() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("-prof icount on library code");
        for (String name : NAMES) {
            List<Result> runs = IntStream.range(0, RUNS)
                    .mapToObj(run -> count(lab, name, 0, run))
                    .toList();
            Result planted = count(lab, name, 2, 0);
            double seconds = lab.lastSeconds();
            Summary counts = Summary.of(runs.stream()
                    .mapToDouble(run -> Repeats.instructions(run).score())
                    .toArray());
            // The interval is the range of a run's rounds on either side, so this is an upper bound.
            double spread = (counts.max()
                            - counts.min()
                            + runs.stream()
                                    .map(Repeats::instructions)
                                    .mapToDouble(count -> count.high() - count.score())
                                    .max()
                                    .orElseThrow())
                    / counts.median();
            long alarms = runs.stream()
                            .flatMap(base -> runs.stream().map(next -> Repeats.verdict(base, next)))
                            .filter(Verdict::isChange)
                            .count()
                    / 2;
            long found = runs.stream()
                    .filter(base -> Repeats.verdict(base, planted) == Verdict.REGRESSED)
                    .count();
            card.target(
                    spread <= 0.003 && alarms == 0 && found == RUNS,
                    String.format(
                            Locale.ROOT,
                            "%-9s %,9.0f in %2.0f s; launches within %.3f%% (target 0.3%%); %d false"
                                    + " alarms; 2%% more work counts %.4f and is found against %d of %d",
                            name,
                            counts.median(),
                            seconds,
                            100 * spread,
                            alarms,
                            Repeats.instructions(planted).score() / counts.median(),
                            found,
                            RUNS));
        }
    }

    /** Unused entries on the class path stand for the changes to a build that do not touch the counted code. */
    private static Result count(Lab lab, String name, int extra, int unusedEntries) {
        String classPath = IntStream.range(0, unusedEntries)
                .mapToObj(entry -> lab.file("unused" + entry) + File.pathSeparator)
                .collect(Collectors.joining("", "", Lab.OWN_CLASS_PATH));
        return lab.tare(
                        classPath,
                        Lab.words("Libraries." + name
                                + " -f 1 -wi 0 -i 1 -r 100ms -prof icount -jvmArgsPrepend -Dextra=" + extra))
                .get(0);
    }
}
