package dev.tare.core.internal.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Something that is wrong with a benchmark or with its run.
 *
 * @param code a stable name, such as {@code timer-overhead}
 * @param observation what was seen, in a sentence with the numbers
 * @param advice what to do about it
 * @param evidence the same numbers, by name, for programs
 * @param drawing lines of ASCII that show it, if any
 * @param source where in the benchmark's code it is, if that is known
 */
public record Finding(
        String code,
        String observation,
        String advice,
        SortedMap<String, Double> evidence,
        List<String> drawing,
        @Nullable SourceLine source) {
    public Finding {
        drawing = List.copyOf(drawing);
        evidence = Collections.unmodifiableSortedMap(new TreeMap<>(evidence));
    }

    public static Finding of(String code, String observation, String advice, Map<String, Double> evidence) {
        return new Finding(code, observation, advice, new TreeMap<>(evidence), List.of(), null);
    }

    public Finding at(SourceLine place) {
        return new Finding(code, observation, advice, evidence, drawing, place);
    }

    /** The observation, after its place in the source if it has one. */
    public String placed() {
        return source == null ? observation : source + ": " + observation;
    }

    public String message() {
        return advice.isEmpty() ? observation : observation + " " + advice;
    }
}
