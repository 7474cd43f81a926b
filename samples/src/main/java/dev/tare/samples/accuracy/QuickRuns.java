package dev.tare.samples.accuracy;

import dev.tare.core.internal.findings.Precision;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.text.Numbers;
import java.util.List;

/** Whether {@code --precision} agrees with a long run, which is split to lie on either side of it. */
final class QuickRuns {
    private static final String HALF_OF_LONG = " -f 3 -wi 2 -w 1s -i 4 -r 1s";

    private QuickRuns() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("tare run --precision 2% --max-time 24s");
        for (String load : Loads.NAMES) {
            double before = score(lab.tare("Loads." + load + HALF_OF_LONG));
            Lab.Timed quick = lab.timed(() -> lab.tare("Loads." + load + " --precision 2% --max-time 24s"));
            double after = score(lab.tare("Loads." + load + HALF_OF_LONG));
            Result result = quick.results().get(0);
            double off = Math.abs(score(quick.results()) / ((before + after) / 2) - 1);
            boolean fellShort = result.findings().stream()
                    .anyMatch(finding -> finding.code().equals("imprecise"));
            card.target(
                    quick.seconds() <= 25 && (fellShort || off <= 0.03),
                    "%s: %s in %s s at %s, %s from the long run, whose halves differ by %s"
                            .formatted(
                                    load,
                                    fellShort ? "says it fell short" : "reached",
                                    Numbers.significant(quick.seconds()),
                                    Numbers.percent(Precision.reached(
                                            Precision.scores(result).forkMeans(), Confidence.DEFAULT)),
                                    Numbers.percent(off),
                                    Numbers.percent(Math.abs(after / before - 1))));
        }
    }

    private static double score(List<Result> results) {
        return results.get(0).score().best().score();
    }
}
