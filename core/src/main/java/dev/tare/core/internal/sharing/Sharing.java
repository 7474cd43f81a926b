package dev.tare.core.internal.sharing;

import dev.tare.core.internal.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the sharing profiler found for one benchmark.
 *
 * @param samples the sampled accesses that the search rests on
 * @param penalties for the whole benchmark under {@code ""}, and for each member of a group; none without an experiment
 * @param unseen the code that ran and whose accesses could not be seen */
public record Sharing(
        long samples, List<Conflict> conflicts, SortedMap<String, Penalty> penalties, List<String> unseen) {
    public Sharing {
        unseen = List.copyOf(unseen);
        conflicts = List.copyOf(conflicts);
        penalties = Collections.unmodifiableSortedMap(new TreeMap<>(penalties));
    }

    /** What to say if there is no conflict. */
    public String allClear() {
        return "No shared cache lines in " + samples + " sampled accesses."
                + (unseen.isEmpty() ? "" : " The accesses of " + Words.list(unseen, 3) + " could not be seen.");
    }
}
