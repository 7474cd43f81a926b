package dev.tare.reporter.internal.text;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The codes of the findings of {@code check}, each with the mistake in a sentence. */
public final class MistakeCodes {
    private static final Map<String, String> MISTAKES = new TreeMap<>(Map.ofEntries(
            Map.entry("input-consumed", "The first call uses up the input of the later ones."),
            Map.entry("state-grows", "The work or the memory grows from call to call."),
            Map.entry("result-dropped", "The result of a computation is unused."),
            Map.entry("constant-input", "A result is computed from constants alone."),
            Map.entry("loop-merged", "The compiler can merge the turns of a loop."),
            Map.entry("operations-miscounted", "The declared number of operations disagrees with the loop."),
            Map.entry("throws-each-call", "Most calls throw and catch an exception."),
            Map.entry("param-unused", "A param does not affect the benchmark."),
            Map.entry("fixture-allocates", "A per-invocation fixture allocates."),
            Map.entry("work-deferred", "The call returns before its work is done."),
            Map.entry("inputs-alike", "The elements of an input are all equal."),
            Map.entry("index-overflows", "A counter that gives an index can overflow."),
            Map.entry("writes-output", "The calls write to standard output or standard error."),
            Map.entry("input-varies", "Unseeded input changes the amount of work."),
            Map.entry("debug-jvm", "The JVM is set up for debugging."),
            Map.entry("same-benchmark", "Two methods run the same code on the same data."),
            Map.entry("values-run-away", "The calls drive their numbers to infinity, NaN or zero."),
            Map.entry("files-left-open", "The calls leave files or sockets open."),
            Map.entry("no-warm-up", "The benchmark has no warm-up."),
            Map.entry("thread-left-running", "A thread outlives the teardown.")));

    private MistakeCodes() {}

    public static List<String> all() {
        return List.copyOf(MISTAKES.keySet());
    }

    public static String describe(String code) {
        return MISTAKES.getOrDefault(code, code);
    }
}
