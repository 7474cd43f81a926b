package dev.tare.gate.internal.launcher.bisect;

import dev.tare.reporter.internal.compare.Change;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a search for the commit that changed a benchmark has found.
 *
 * @param commit null unless one was confirmed against its parent
 * @param candidates the commits that are not ruled out, the oldest first
 * @param conclusion the outcome in a sentence
 */
public record Bisected(
        @Nullable String commit, List<String> candidates, List<Compared> comparisons, String conclusion) {
    /** One row of a comparison of two commits. */
    public record Compared(String base, String next, Change row) {}
}
