package dev.tare.core.internal.sharing;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the sharing profiler found for one benchmark.
 *
 * @param samples the sampled accesses that the search rests on
 * @param penalties for the whole benchmark under {@code ""}, and for each member of a group; none without an experiment
 */
public record Sharing(long samples, List<Conflict> conflicts, SortedMap<String, Penalty> penalties) {
    public Sharing {
        conflicts = List.copyOf(conflicts);
        penalties = Collections.unmodifiableSortedMap(new TreeMap<>(penalties));
    }

    /** What to say if there is no conflict. */
    public String allClear() {
        return "No shared cache lines in " + samples + " sampled accesses.";
    }
}
