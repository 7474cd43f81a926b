package dev.tare.core.internal.sharing;

import dev.tare.core.internal.stats.Summary;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds conflicts among the threads' accesses.
 *
 * <p>It goes by the distance between bytes, not by the line that they happened to fall on: objects are aligned to less
 * than a line, so bytes that miss each other in one launch share a line in the next. Outside the heap it goes by the
 * real addresses.
 *
 * @param alignment the JVM's object alignment, in bytes
 */
public record ConflictFinder(int lineBytes, int alignment) {
    private static final double LEAST_WEIGHT = 0.001;
    private static final int FEWEST_SAMPLES = 10;
    private static final int MOST_CONFLICTS = 5;
    private static final int HOT_SLOT = 20;
    private static final int FEWEST_RING_SLOTS = 8;
    private static final double HANDED_SHARE = 0.1;

    /** Two places that conflict, the lower first; or one place twice, which conflicts with itself. */
    private record Pair(Conflict.Kind kind, AccessedBytes low, AccessedBytes high, double weight) {
        List<Object> shape() {
            return List.of(kind, new TreeSet<>(List.of(low.shape(), high.shape())));
        }

        int samples() {
            return Math.min(low.samples(), high.samples());
        }
    }

    /** The heaviest conflicts, the heaviest first: up to five of false sharing, then up to five of true sharing. */
    public List<Conflict> find(Collection<ThreadAccesses> touches) {
        List<AccessedBytes> spots = touches.stream()
                .collect(Collectors.groupingBy(ThreadAccesses::address, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(AccessedBytes::new)
                .collect(Collectors.collectingAndThen(Collectors.toList(), ConflictFinder::withoutHandedSlots));
        List<Pair> falsePairs = new ArrayList<>();
        List<Pair> truePairs = new ArrayList<>();
        for (int i = 0; i < spots.size(); i++) {
            AccessedBytes low = spots.get(i);
            truePairs.add(new Pair(Conflict.Kind.SAME_BYTES, low, low, low.contention()));
            for (int j = i + 1; j < spots.size() && spots.get(j).address() < low.end() + lineBytes; j++) {
                AccessedBytes high = spots.get(j);
                double weight = Math.max(low.disturbance(high), high.disturbance(low));
                if (high.address() < low.end()) {
                    truePairs.add(new Pair(Conflict.Kind.SAME_BYTES, low, high, low.contention(high)));
                } else if (weight > 0 && odds(low, high) > 0) {
                    falsePairs.add(new Pair(kind(low, high), low, high, weight));
                }
            }
        }
        // An object that was seen once may have been garbage by then, and has its neighbours from a later collection.
        falsePairs.removeIf(pair -> pair.kind() == Conflict.Kind.NEIGHBOURS && pair.samples() < 2);
        truePairs.removeIf(pair -> pair.weight() == 0);
        return Stream.concat(rank(falsePairs), rank(truePairs)).toList();
    }

    /**
     * Leaves out the arrays whose slots pass from thread to thread, as a queue's do. That is communication, and no
     * spacing would help. Sampling sees most slots with one thread only, so the slots that it saw more than once
     * decide. A slot that is used far more than the rest, such as a counter in a ring's trailer, stays.
     */
    private static List<AccessedBytes> withoutHandedSlots(List<AccessedBytes> all) {
        Map<Integer, Double> handed = new HashMap<>();
        all.stream()
                .filter(bytes -> bytes.first().place().isElement()
                        || bytes.first().place().isOffHeap())
                .collect(Collectors.groupingBy(bytes -> bytes.first().object()))
                .forEach((array, slots) -> {
                    long repeated =
                            slots.stream().filter(slot -> slot.samples() > 1).count();
                    long shared = slots.stream()
                            .filter(slot -> slot.touches().size() > 1)
                            .count();
                    if (slots.size() >= FEWEST_RING_SLOTS && shared > 0 && shared >= HANDED_SHARE * repeated) {
                        handed.put(
                                array,
                                HOT_SLOT
                                        * Summary.median(slots.stream()
                                                .mapToDouble(AccessedBytes::samples)
                                                .toArray()));
                    }
                });
        return all.stream()
                .filter(bytes ->
                        bytes.samples() > handed.getOrDefault(bytes.first().object(), 0.0))
                .toList();
    }

    /** Adds up pairs of one shape, so that a conflict that is spread over many objects or elements is one conflict. */
    private Stream<Conflict> rank(List<Pair> pairs) {
        List<List<Pair>> groups = pairs.stream()
                .collect(Collectors.groupingBy(Pair::shape, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(group -> weight(group) >= LEAST_WEIGHT
                        && group.stream().mapToInt(Pair::samples).sum() >= FEWEST_SAMPLES)
                .sorted(Comparator.comparingDouble(group -> -weight(group)))
                .toList();
        List<Pair> notable = groups.stream().flatMap(List::stream).toList();
        Set<List<Object>> shown = new HashSet<>();
        List<Conflict> conflicts = new ArrayList<>();
        for (List<Pair> group : groups) {
            Pair heaviest = Collections.max(
                    group, Comparator.comparingDouble(pair -> pair.weight() * odds(pair.low(), pair.high())));
            if (conflicts.size() < MOST_CONFLICTS && shown.add(heaviest.shape())) {
                conflicts.add(new Conflict(
                        heaviest.kind(),
                        weight(group),
                        odds(heaviest.low(), heaviest.high()),
                        lineBytes,
                        cells(gather(heaviest, notable, shown))));
            }
        }
        return conflicts.stream();
    }

    /** The places of a pair, and those that conflict with them in the same way and fit on the same line. */
    private Collection<AccessedBytes> gather(Pair start, List<Pair> pairs, Set<List<Object>> shown) {
        TreeMap<Long, AccessedBytes> line = new TreeMap<>();
        line.put(start.low().address(), start.low());
        line.put(start.high().address(), start.high());
        for (Pair pair : pairs) {
            boolean hasLow = line.containsKey(pair.low().address());
            boolean hasHigh = line.containsKey(pair.high().address());
            long from = Math.min(line.firstKey(), pair.low().address());
            long to = Math.max(line.lastEntry().getValue().end(), pair.high().end());
            boolean fits = to - from + Math.floorMod(from, alignment) <= lineBytes;
            if (pair.kind() == start.kind() && ((hasLow && hasHigh) || ((hasLow || hasHigh) && fits))) {
                line.put(pair.low().address(), pair.low());
                line.put(pair.high().address(), pair.high());
                shown.add(pair.shape());
            }
        }
        return line.values();
    }

    /** Starts the line with the first object if all cells then fit, and otherwise as late as alignment allows. */
    private List<ContendedBytes> cells(Collection<AccessedBytes> spots) {
        AccessedBytes first = spots.iterator().next();
        long objectStart = first.address() - first.first().place().offset();
        boolean fit = spots.stream().allMatch(spot -> spot.end() - objectStart <= lineBytes);
        long last = spots.stream().mapToLong(AccessedBytes::address).max().orElseThrow();
        long from = Math.max(first.address(), last - lineBytes + alignment);
        long lineStart = first.first().place().isOffHeap()
                ? last - last % lineBytes
                : fit ? objectStart : from - Math.floorMod(from, Math.min(alignment, lineBytes));
        return spots.stream()
                .map(spot -> spot.cell((int) (spot.address() - lineStart)))
                .toList();
    }

    private double odds(AccessedBytes low, AccessedBytes high) {
        int placements = low.first().place().isOffHeap() ? 1 : Math.max(1, lineBytes / alignment);
        long sharing = IntStream.range(0, placements)
                .map(placement -> placement * alignment)
                .filter(shift -> Math.floorDiv(low.end() - 1 + shift, lineBytes)
                        >= Math.floorDiv(high.address() + shift, lineBytes))
                .count();
        return (double) sharing / placements;
    }

    private static Conflict.Kind kind(AccessedBytes low, AccessedBytes high) {
        MemoryLocation first = low.first().place();
        if (first.isOffHeap()) {
            return Conflict.Kind.OFF_HEAP;
        }
        if (low.first().object() != high.first().object()) {
            return Conflict.Kind.NEIGHBOURS;
        }
        if (first.isElement()) {
            return Conflict.Kind.ELEMENTS;
        }
        return first.padding().isEmpty() && high.first().place().padding().isEmpty()
                ? Conflict.Kind.JDK_FIELDS
                : Conflict.Kind.FIELDS;
    }

    private static double weight(List<Pair> group) {
        return Math.min(1, group.stream().mapToDouble(Pair::weight).sum());
    }
}
