package dev.tare.jmh.internal.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Visits each method that some roots lead to, once, and nearest first. The visitor decides which calls are followed, by
 * adding their targets.
 *
 * @param <M> a method, or a method together with what is known of its arguments
 */
public final class CallWalker<M> {
    private final Map<M, Integer> depths = new LinkedHashMap<>();
    private final Deque<M> open = new ArrayDeque<>();
    private int depth;

    /** The roots, and the methods that are at most {@code deepest} calls away from one of them. */
    public static <M> Set<M> reachable(List<M> roots, int deepest, Function<M, Stream<M>> callees) {
        CallWalker<M> walker = new CallWalker<>();
        roots.forEach(walker::add);
        walker.walk(method -> {
            if (walker.depth <= deepest) {
                callees.apply(method).forEach(walker::add);
            }
        });
        return walker.depths.keySet();
    }

    /** Adds a root or, during a visit, a callee of the method that is being visited. */
    public void add(M method) {
        if (depths.putIfAbsent(method, depth) == null) {
            open.add(method);
        }
    }

    /** Visits what has been added and not yet visited. More roots may be added afterwards. */
    public void walk(Consumer<M> visitor) {
        while (!open.isEmpty()) {
            M method = open.remove();
            depth = requireNonNull(depths.get(method)) + 1;
            visitor.accept(method);
        }
        depth = 0;
    }
}
