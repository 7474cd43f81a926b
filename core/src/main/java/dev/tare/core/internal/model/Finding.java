package dev.tare.core.internal.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Something that is wrong with a benchmark or with its run.
 *
 * @param code a stable name, such as {@code timer-overhead}
 * @param observation what was seen, in a sentence with the numbers
 * @param advice what to do about it
 * @param evidence the same numbers, by name, for programs
 * @param drawing lines of ASCII that show it, if any
 */
public record Finding(
        String code, String observation, String advice, SortedMap<String, Double> evidence, List<String> drawing) {
    public Finding {
        drawing = List.copyOf(drawing);
        evidence = Collections.unmodifiableSortedMap(new TreeMap<>(evidence));
    }

    public static Finding of(String code, String observation, String advice, Map<String, Double> evidence) {
        return new Finding(code, observation, advice, new TreeMap<>(evidence), List.of());
    }

    public String message() {
        return advice.isEmpty() ? observation : observation + " " + advice;
    }
}
