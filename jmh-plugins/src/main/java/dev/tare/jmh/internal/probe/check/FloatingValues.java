package dev.tare.jmh.internal.probe.check;

import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts, for each field of some states, what kinds of floating-point number it holds. It looks into arrays and objects
 * a few levels deep.
 */
final class FloatingValues {
    private static final int DEEPEST = 3;
    private static final int MOST_SAMPLED = 64;

    private final Map<String, int[]> counts = new TreeMap<>();

    private enum Kind {
        NORMAL,
        NOT_FINITE,
        SUBNORMAL,
        ZERO
    }

    FloatingValues(Collection<Object> states) {
        ObjectFields.forEach(
                states,
                (field, value) -> add(counts.computeIfAbsent(field, first -> new int[Kind.values().length]), value, 0));
    }

    /**
     * By field, what most of its numbers have become, where they were mostly normal before the calls.
     *
     * @param afterOneCall tells a field that fades to zero from one that a call clears
     */
    Map<String, String> ruinedSince(FloatingValues before, FloatingValues afterOneCall) {
        Map<String, String> ruined = new TreeMap<>();
        for (String field : counts.keySet()) {
            if (before.isMostly(field, Kind.NORMAL) && isMostly(field, Kind.NOT_FINITE)) {
                ruined.put(field, "infinite or NaN");
            } else if (before.isMostly(field, Kind.NORMAL)
                    && afterOneCall.isMostly(field, Kind.NORMAL)
                    && (isMostly(field, Kind.SUBNORMAL) || isMostly(field, Kind.ZERO))) {
                ruined.put(field, "zero or subnormal");
            }
        }
        return ruined;
    }

    @SuppressWarnings("EnumOrdinal")
    private boolean isMostly(String field, Kind kind) {
        int[] own = counts.get(field);
        return own != null && 2 * own[kind.ordinal()] > IntStream.of(own).sum();
    }

    @SuppressWarnings("EnumOrdinal")
    private static void add(int[] kinds, @Nullable Object value, int depth) {
        if (value instanceof Double || value instanceof Float) {
            double size = Math.abs(((Number) value).doubleValue());
            double least = value instanceof Float ? Float.MIN_NORMAL : Double.MIN_NORMAL;
            kinds[
                    (!Double.isFinite(size)
                                    ? Kind.NOT_FINITE
                                    : size == 0 ? Kind.ZERO : size < least ? Kind.SUBNORMAL : Kind.NORMAL)
                            .ordinal()]++;
        } else if (value != null && depth < DEEPEST) {
            parts(value, MOST_SAMPLED >> (2 * depth)).forEach(part -> add(kinds, part, depth + 1));
        }
    }

    private static List<@Nullable Object> parts(Object value, int most) {
        List<@Nullable Object> parts = new ArrayList<>();
        if (value instanceof double[] || value instanceof float[] || value instanceof Object[]) {
            int length = Array.getLength(value);
            IntStream.range(0, Math.min(most, length))
                    .forEach(i -> parts.add(Array.get(value, (int) ((long) i * length / Math.min(most, length)))));
        } else if (value instanceof ArrayList<?> list) {
            parts.addAll(list.subList(0, Math.min(most, list.size())));
        } else if (value.getClass().getClassLoader() != null) {
            ObjectFields.of(value.getClass()).stream()
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .limit(MOST_SAMPLED)
                    .forEach(field -> parts.add(ObjectFields.read(field, value)));
        }
        return parts;
    }
}
