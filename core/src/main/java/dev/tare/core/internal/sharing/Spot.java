package dev.tare.core.internal.sharing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** All threads' touches of the same bytes. */
record Spot(List<Touch> touches) {
    /** A thread that also touches the written bytes this often, relative to its own, would miss on the line anyway. */
    private static final double ALSO_TOUCHES = 0.1;

    Touch first() {
        return touches.get(0);
    }

    long address() {
        return first().address();
    }

    long end() {
        return address() + first().place().size();
    }

    int samples() {
        return touches.stream().mapToInt(Touch::samples).sum();
    }

    /** What this has in common with the same field of another object, or with other elements of such an array. */
    String shape() {
        return first().place().name()
                + (first().place().isElement() ? " " + busiest().source() : "");
    }

    /** How much one thread's writes here and another's accesses to the same bytes meet. */
    double contention() {
        return strongest(this, reader -> true);
    }

    /** How much one thread's writes here meet the accesses to {@code other} of a thread that has no business here. */
    double disturbance(Spot other) {
        return strongest(other, victim -> shareOf(victim.thread()) < ALSO_TOUCHES * victim.share());
    }

    Cell cell(int position) {
        Map<Boolean, List<Integer>> threads = touches.stream()
                .sorted(Comparator.comparingInt(Touch::thread))
                .collect(Collectors.partitioningBy(
                        touch -> touch.writes() > 0, Collectors.mapping(Touch::thread, Collectors.toList())));
        return new Cell(
                first().place(),
                position,
                threads.getOrDefault(true, List.of()),
                threads.getOrDefault(false, List.of()),
                busiest().source());
    }

    private double strongest(Spot other, Predicate<Touch> counts) {
        double strongest = 0;
        for (Touch writer : touches) {
            for (Touch victim : other.touches) {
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
                .mapToDouble(Touch::share)
                .sum();
    }

    /** The touch to name the source by: the main writer's, if there is one. */
    private Touch busiest() {
        return Collections.max(
                touches, Comparator.comparingDouble(Touch::writes).thenComparingDouble(Touch::share));
    }
}
