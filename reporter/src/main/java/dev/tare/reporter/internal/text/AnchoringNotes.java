package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import java.util.ArrayList;
import java.util.List;

/** The notes below a table that has anchored scores. */
final class AnchoringNotes {
    /** The share of a score from which its amortised part is named. */
    private static final double NOTABLE = 0.2;

    private static final double NOTABLE_NS = 2;

    private AnchoringNotes() {}

    static List<String> of(List<Result> results) {
        List<Result> anchored = results.stream()
                .filter(result -> result.scores().values().stream()
                        .anyMatch(score ->
                                score.corrected() != null && score.corrected().method() == Corrected.Method.ANCHORED))
                .toList();
        List<String> notes = new ArrayList<>();
        if (!anchored.isEmpty()) {
            notes.add("An anchored score is the mean time of one call from start to finish. A plain loop overlaps"
                    + " independent calls, and " + Metric.IN_LOOP + " is what a call costs there.");
        }
        List<String> without = anchored.stream()
                .filter(result -> !result.metrics().containsKey(Metric.IN_LOOP))
                .map(result -> result.id().shortName())
                .distinct()
                .toList();
        if (!without.isEmpty()) {
            notes.add("There is no " + Metric.IN_LOOP + " for " + Words.list(without)
                    + ": in a loop, a call cannot be told from its fixtures or from the other threads.");
        }
        for (Result result : results) {
            Corrected corrected = result.score().corrected();
            double amortisedNs = corrected == null || corrected.remeasured() == null
                    ? 0
                    : corrected.remeasured().amortisedNs();
            double costNs =
                    result.measurement().scale().costNs(result.score().best().score());
            if (amortisedNs >= Math.max(NOTABLE_NS, NOTABLE * costNs)) {
                notes.add(("%s: a typical call takes %s. The other %s of its mean are costs such as"
                                + " occasional work, collections and page faults.")
                        .formatted(
                                result.id().describe(),
                                Numbers.duration(Math.max(0, costNs - amortisedNs)),
                                Numbers.duration(amortisedNs)));
            }
        }
        return notes;
    }
}
