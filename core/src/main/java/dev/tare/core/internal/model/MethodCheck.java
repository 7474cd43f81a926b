package dev.tare.core.internal.model;

import dev.tare.core.internal.counting.CountedWork;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What {@code check} found in one benchmark method.
 *
 * @param inCode the findings from its bytecode
 * @param inCalls those from its calls, for each setting of the params that it was called at
 * @param unchecked why its calls were not all counted; empty if they were
 * @param work where the work of a call lies, at the last setting of the params
 */
public record MethodCheck(
        String benchmark,
        List<Finding> inCode,
        Map<Map<String, String>, List<Finding>> inCalls,
        List<Growth> growth,
        String unchecked,
        CountedWork work) {
    /** The code of the one finding that does not hold where Tare plans the warm-up. */
    public static final String NO_WARM_UP = "no-warm-up";

    /** All findings, with each kind from the calls once. */
    public List<Finding> findings() {
        Map<String, Finding> byCode = new LinkedHashMap<>();
        inCalls.values().forEach(found -> found.forEach(finding -> byCode.putIfAbsent(finding.code(), finding)));
        return Stream.concat(inCode.stream(), byCode.values().stream()).toList();
    }

    /** The findings that hold at one setting of the params. */
    public List<Finding> findings(Map<String, String> params) {
        return Stream.concat(inCode.stream(), inCalls.getOrDefault(params, List.of()).stream())
                .toList();
    }

    public MethodCheck without(Predicate<Finding> ignored) {
        Map<Map<String, String>, List<Finding>> kept = new LinkedHashMap<>(inCalls);
        kept.replaceAll(
                (params, found) -> found.stream().filter(ignored.negate()).toList());
        return new MethodCheck(
                benchmark, inCode.stream().filter(ignored.negate()).toList(), kept, growth, unchecked, work);
    }
}
