package dev.tare.gate.internal.launcher.bisect;

import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches a range of commits for the one that changed a benchmark. It halves the line of first parents, and where that
 * ends at a merge, goes on in the merged branch. A comparison without a verdict still steers the search, but rules
 * nothing out, so a wrong turn ends in a list of candidates and not in a wrong name. Any thread may take the outcome.
 */
public final class Bisection {
    private final Commits commits;
    private final double threshold;
    private final List<Bisected.Compared> made = new CopyOnWriteArrayList<>();
    private final Set<String> unusable = new HashSet<>();
    private volatile Bisected outcome =
            new Bisected(null, List.of(), made, "The search was interrupted before the two ends were compared.");

    /** The repository and the benchmark, as the search sees them. */
    public interface Commits {
        /** The first parents that lead from after {@code old} to {@code next}, the oldest first. */
        List<String> line(String old, String next);

        /** The commits that {@code next} has and {@code old} lacks, the oldest first. */
        List<String> between(String old, String next);

        List<String> parents(String commit);

        Optional<String> mergeBase(String one, String other);

        /** Whether it builds, and has the benchmark. */
        boolean builds(String commit);

        /** Whether the benchmark can run nothing that differs between two commits that build. */
        boolean sameCode(String base, String next);

        /** Compares two commits that build, in about one of {@code parts} parts of the time left. */
        Change compare(String base, String next, double threshold, int parts);

        boolean hasTime();
    }

    public Bisection(Commits commits, double threshold) {
        this.commits = commits;
        this.threshold = threshold;
    }

    public Bisected outcome() {
        return outcome;
    }

    public void run(String old, String next) {
        conclude(null, commits.between(old, next), "The search was interrupted.");
        Change ends = compare(old, next, threshold, 3);
        if (ends.verdict() == Verdict.UNCHANGED) {
            conclude(
                    null,
                    List.of(),
                    ends.has(Caveats.SAME_CODE)
                            ? "The two ends do not differ: the benchmark can run nothing that changed between them."
                            : "The two ends do not differ, so there is no commit to name.");
        } else if (!ends.verdict().isChange()) {
            conclude(null, outcome.candidates(), "The two ends could not be shown to differ, so nothing was searched.");
        } else {
            search(old, next, ends);
        }
    }

    private void search(String old, String next, Change whole) {
        List<String> line =
                Stream.concat(Stream.of(old), commits.line(old, next).stream()).toList();
        double half = Math.expm1(Math.abs(Math.log(whole.ratio().score())) / 2);
        int good = 0;
        int bad = line.size() - 1;
        int surelyGood = good;
        int surelyBad = bad;
        for (OptionalInt middle = middle(line, good, bad);
                middle.isPresent() && commits.hasTime();
                middle = middle(line, good, bad)) {
            int at = middle.getAsInt();
            Side side = side(
                    line.get(good),
                    line.get(at),
                    line.get(bad),
                    whole,
                    half,
                    3 + Integer.numberOfTrailingZeros(Integer.highestOneBit(bad - good)));
            surelyGood = side == Side.GOOD && surelyGood == good ? at : surelyGood;
            surelyBad = side == Side.BAD && surelyBad == bad ? at : surelyBad;
            switch (side) {
                case GOOD, LIKELY_GOOD -> good = at;
                case BAD, LIKELY_BAD -> bad = at;
                case UNUSABLE -> unusable.add(line.get(at));
            }
            conclude(null, commits.between(line.get(surelyGood), line.get(surelyBad)), "The search was interrupted.");
        }
        List<String> open = commits.between(line.get(surelyGood), line.get(surelyBad));
        if (bad - good > 1 || !commits.hasTime()) {
            conclude(
                    null,
                    open,
                    commits.hasTime()
                            ? "Some commits do not build or run, so the search cannot tell these apart."
                            : "The budget ended before these could be told apart.");
        } else {
            confirm(line.get(bad), old, line.size() == 2 ? whole : null, whole, open);
        }
    }

    private enum Side {
        GOOD,
        LIKELY_GOOD,
        BAD,
        LIKELY_BAD,
        UNUSABLE
    }

    /** A commit is on the side whose code it runs, or else bad if it has more than half of the change. */
    private Side side(String good, String commit, String bad, Change whole, double half, int parts) {
        if (!commits.builds(commit)) {
            return Side.UNUSABLE;
        }
        for (List<String> pair : List.of(List.of(good, commit), List.of(commit, bad))) {
            if (commits.sameCode(pair.get(0), pair.get(1))) {
                made.add(new Bisected.Compared(pair.get(0), pair.get(1), Change.sameCode(whole.id())));
                return pair.get(0).equals(good) ? Side.GOOD : Side.BAD;
            }
        }
        Change row = compare(good, commit, half, parts);
        if (row.verdict() != Verdict.INCONCLUSIVE) {
            return row.verdict() == whole.verdict() ? Side.BAD : Side.GOOD;
        }
        double share = Math.log(row.ratio().score()) / Math.log(whole.ratio().score());
        return Double.isNaN(share) ? Side.UNUSABLE : share > 0.5 ? Side.LIKELY_BAD : Side.LIKELY_GOOD;
    }

    /** Takes the comparison of the commit with {@code old}, if no search has chosen it. */
    private void confirm(String commit, String old, @Nullable Change known, Change whole, List<String> open) {
        List<String> parents = commits.parents(commit);
        if (parents.isEmpty() || !commits.builds(parents.get(0))) {
            conclude(null, open, "The likeliest commit has no parent that builds, so it cannot be confirmed.");
            return;
        }
        Change row = known != null && parents.get(0).equals(old)
                ? known
                : compare(parents.get(0), commit, threshold, parents.size());
        if (row.verdict() != whole.verdict()) {
            conclude(
                    null,
                    open,
                    "The likeliest commit could not be confirmed against its parent. The change may be spread over"
                            + " several, or need a larger --budget.");
            return;
        }
        conclude(
                commit,
                List.of(commit),
                "Against its parent, %s has a cost ratio of %s; between the ends it is %s."
                        .formatted(
                                row.id().describe(),
                                Numbers.significant(row.ratio().score()),
                                Numbers.significant(made.get(0).row().ratio().score())));
        for (String branch : parents.subList(1, parents.size())) {
            if (searchBranch(parents.get(0), branch, whole)) {
                return;
            }
        }
    }

    /** A merge keeps the blame if its branch is shown not to have the change by itself. */
    private boolean searchBranch(String trunk, String branch, Change whole) {
        Optional<String> fork = commits.mergeBase(trunk, branch)
                .filter(base -> commits.hasTime() && commits.builds(base) && commits.builds(branch));
        Optional<Change> row = fork.map(base ->
                compare(base, branch, Math.expm1(Math.abs(Math.log(whole.ratio().score())) / 2), 3));
        if (row.isEmpty() || row.get().verdict() == Verdict.INCONCLUSIVE) {
            conclude(
                    null,
                    Stream.concat(commits.between(trunk, branch).stream(), outcome.candidates().stream())
                            .toList(),
                    "The change came with a merge, whose own commits could not be told apart.");
        } else if (row.get().verdict() == whole.verdict()) {
            search(fork.orElseThrow(), branch, row.get());
            return true;
        }
        return false;
    }

    private OptionalInt middle(List<String> line, int good, int bad) {
        return IntStream.range(good + 1, bad)
                .filter(at -> !unusable.contains(line.get(at)))
                .reduce((one, other) ->
                        Math.abs(2 * other - good - bad) < Math.abs(2 * one - good - bad) ? other : one);
    }

    private Change compare(String base, String next, double least, int parts) {
        Change row = commits.compare(base, next, least, parts);
        made.add(new Bisected.Compared(base, next, row));
        return row;
    }

    private void conclude(@Nullable String commit, List<String> candidates, String conclusion) {
        outcome = new Bisected(commit, candidates, made, conclusion);
    }
}
