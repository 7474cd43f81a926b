package dev.tare.samples.accuracy;

import dev.tare.core.internal.model.Explanation;
import dev.tare.reporter.internal.compare.Change;
import java.util.List;
import java.util.Locale;

/** How often {@code ab --explain} names the method that was changed. */
final class PlantedCauses {
    private PlantedCauses() {}

    static void run(Lab lab, Scorecard card) {
        card.heading("tare ab --explain on planted changes in library code");
        int right = 0;
        for (String step : Pipeline.STEPS) {
            right += firstCause(lab, card, step).endsWith("Pipeline." + step) ? 1 : 0;
        }
        card.target(
                right >= 7, "the changed method is first in " + right + " of " + Pipeline.STEPS.size() + " (target 7)");
        card.target(firstCause(lab, card, "nothing").isEmpty(), "identical builds get no cause");
    }

    private static String firstCause(Lab lab, Scorecard card, String plant) {
        Change change = lab.ab("Pipeline.report --explain --new-jvm-args -Dplant=" + plant, false);
        List<Explanation.Cause> causes = change.explanation().causes();
        card.note(String.format(
                Locale.ROOT,
                "%-9s %.3f %-12s %4.1f s  %s",
                plant,
                change.ratio().score(),
                change.verdict().label(),
                lab.lastSeconds(),
                causes.stream()
                        .map(cause -> String.format(
                                Locale.ROOT,
                                "%s %+.3f",
                                cause.method().replaceFirst(".*\\.", ""),
                                cause.share().score()))
                        .toList()));
        return causes.isEmpty() ? "" : causes.get(0).method();
    }
}
