package dev.tare.jmh.internal.exchange;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The part of one operation's work that is done in the methods of one name, without their callees.
 *
 * @param name the class and the method, with dots
 * @param code a hash of their bytecode
 * @param path a hash of the blocks that they ran, and of how often
 * @param margin how far the work of another count may lie from this one; NaN if that is unknown
 * @param calls how often they were called
 * @param callers how often each method called them
 */
public record MethodWork(
        String name,
        boolean jdk,
        int code,
        long path,
        double work,
        double margin,
        double calls,
        Map<String, Double> callers)
        implements Serializable {
    /** The rows of a suite have most names in common. */
    public MethodWork {
        name = name.intern();
        callers = callers.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(caller -> caller.getKey().intern(), Map.Entry::getValue));
    }

    public MethodWork plus(MethodWork other) {
        Map<String, Double> both = new HashMap<>(callers);
        other.callers.forEach((caller, count) -> both.merge(caller, count, Double::sum));
        return new MethodWork(
                name,
                jdk,
                code,
                path + other.path,
                work + other.work,
                margin + other.margin,
                calls + other.calls,
                both);
    }

    /** The same method with other work. */
    public MethodWork withWork(double other, double otherMargin) {
        return new MethodWork(name, jdk, code, path, other, otherMargin, calls, callers);
    }

    /** The same method in calls that did not run it. */
    public MethodWork absent() {
        return new MethodWork(name, jdk, code, 0, 0, 0, 0, Map.of());
    }
}
