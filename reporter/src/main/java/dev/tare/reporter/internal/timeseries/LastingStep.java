package dev.tare.reporter.internal.timeseries;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A change of level in a timeline.
 *
 * @param index that of the first point after it
 * @param before the geometric mean of the points since the step before
 * @param ratio the cost after it over the cost before, so that above 1 is worse in every measure
 */
public record LastingStep(Timeline timeline, int index, double before, double after, Estimate ratio) {
    public StoredValue previous() {
        return timeline.points().get(index - 1);
    }

    public StoredValue first() {
        return timeline.points().get(index);
    }

    public boolean isWorse() {
        return ratio.score() > 1;
    }

    /** Counted work is the same on any machine. */
    public StepEvidence evidence() {
        return first().countedWith().isEmpty() ? StepEvidence.of(timeline.points(), index) : StepEvidence.NONE;
    }

    /** The command that narrows it down; empty if there are no two commits around it, or no method to run. */
    public Optional<String> bisectCommand() {
        BenchmarkId id = timeline.id();
        List<String> commits = List.of(previous().commit(), first().commit());
        if (commits.get(0).equals(commits.get(1))
                || evidence() == StepEvidence.SAME_CODE
                || commits.stream().anyMatch(commit -> commit.equals("unknown") || !commit.matches("\\w[\\w./-]*"))
                || !id.isMethod()) {
            return Optional.empty();
        }
        List<String> words = new ArrayList<>(List.of(
                "tare",
                "bisect",
                brief(commits.get(0)) + ".." + brief(commits.get(1)),
                id.benchmark().replaceAll("[^\\p{L}\\p{N}_.]", "\\\\$0") + "$",
                "-bm",
                id.mode().label()));
        id.params().forEach((name, value) -> words.addAll(List.of("-p", name + "=" + value)));
        if (!timeline.isScore() && !timeline.measure().contains(":")) {
            words.addAll(List.of("--metric", timeline.measure()));
        }
        return Optional.of(words.stream()
                .map(word -> word.matches("[\\w./=:,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ")));
    }

    /** A commit's id cut to ten digits, and any other label whole. */
    public static String brief(String commit) {
        return commit.matches("\\p{XDigit}{40,}") ? commit.substring(0, 10) : commit;
    }
}
