package dev.tare.core.internal.sharing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** All threads' accesses to the same bytes. */
record AccessedBytes(List<ThreadAccesses> touches) {
    /** A thread that also touches the written bytes this often, relative to its own, would miss on the line anyway. */
    private static final double ALSO_TOUCHES = 0.1;

    ThreadAccesses first() {
        return touches.get(0);
    }

    long address() {
        return first().address();
    }

    long end() {
        return address() + first().place().bytes();
    }

    int samples() {
        return touches.stream().mapToInt(ThreadAccesses::samples).sum();
    }

    /** What this has in common with the same field of another object, or with other elements of such an array. */
    String shape() {
        return first().place().name();
    }

    /** How much one thread's writes here and another's accesses to the same bytes meet. */
    double contention() {
        return strongest(this, reader -> true);
    }

    /** The same with bytes that overlap these. */
    double contention(AccessedBytes other) {
        return Math.max(strongest(other, any -> true), other.strongest(this, any -> true));
    }

    /**
     * How much one thread's writes here meet the accesses to {@code other} of a thread that hardly uses these bytes.
     */
    double disturbance(AccessedBytes other) {
        return strongest(other, victim -> shareOf(victim.thread()) < ALSO_TOUCHES * victim.share());
    }

    ContendedBytes cell(int position) {
        Map<Boolean, List<Integer>> threads = touches.stream()
                .sorted(Comparator.comparingInt(ThreadAccesses::thread))
                .collect(Collectors.partitioningBy(
                        touch -> touch.writes() > 0, Collectors.mapping(ThreadAccesses::thread, Collectors.toList())));
        return new ContendedBytes(
                first().place(),
                position,
                threads.getOrDefault(true, List.of()),
                threads.getOrDefault(false, List.of()),
                busiest().source());
    }

    private double strongest(AccessedBytes other, Predicate<ThreadAccesses> counts) {
        double strongest = 0;
        for (ThreadAccesses writer : touches) {
            for (ThreadAccesses victim : other.touches) {
                if (writer.thread() != victim.thread() && counts.test(victim)) {
                    strongest = Math.max(strongest, Math.min(writer.writes(), victim.share()));
                }
            }
        }
        return strongest;
    }

    private double shareOf(int thread) {
        return touches.stream()
                .filter(touch -> touch.thread() == thread)
                .mapToDouble(ThreadAccesses::share)
                .sum();
    }

    /** The accesses to name the source by: the main writer's, if there is one. */
    private ThreadAccesses busiest() {
        return Collections.max(
                touches, Comparator.comparingDouble(ThreadAccesses::writes).thenComparingDouble(ThreadAccesses::share));
    }
}
