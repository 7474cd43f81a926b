package dev.tare.jmh.internal.probe.check;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks what some states reach, the static fields of their own classes included. */
final class RetainedSize {
    private static final int MOST_OBJECTS = 150_000;
    private static final int SAMPLED_ELEMENTS = 1_000;
    private static final int MOST_TABLES = 8;

    private final Instrumentation instrumentation;
    private final Map<Class<?>, List<Field>> references = new HashMap<>();

    /** See {@link CallCounts.Checkpoint}. */
    record Size(long objects, long bytes, long filled) {
        /** There are too many objects to walk. */
        static final Size UNKNOWN = new Size(-1, -1, -1);
    }

    RetainedSize(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    Size of(Collection<Object> states) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>();
        Consumer<@Nullable Object> visit = object -> {
            if (object != null && isData(object) && seen.add(object)) {
                open.push(object);
            }
        };
        states.forEach(visit);
        states.forEach(state ->
                references(state.getClass(), true).forEach(field -> visit.accept(ObjectFields.read(field, null))));
        long bytes = 0;
        long filled = 0;
        int tables = 0;
        while (!open.isEmpty()) {
            Object object = open.pop();
            bytes += instrumentation.getObjectSize(object);
            if (seen.size() > MOST_OBJECTS || (object instanceof Object[] array && array.length > 8 * MOST_OBJECTS)) {
                return Size.UNKNOWN;
            }
            if (object instanceof Object[] array) {
                Arrays.asList(array).forEach(visit);
            } else if (object.getClass().isArray()
                    && Array.getLength(object) >= SAMPLED_ELEMENTS
                    && tables++ < MOST_TABLES) {
                filled += filled(object);
            }
            for (Field field : references.computeIfAbsent(object.getClass(), type -> references(type, false))) {
                visit.accept(ObjectFields.read(field, object));
            }
        }
        return new Size(seen.size(), bytes, filled);
    }

    private static List<Field> references(Class<?> type, boolean statics) {
        return ObjectFields.of(type).stream()
                .filter(field -> !field.getType().isPrimitive() && Modifier.isStatic(field.getModifiers()) == statics)
                .toList();
    }

    private static int filled(Object array) {
        int length = Array.getLength(array);
        int count = 0;
        for (int i = 0; i < length; i += length / SAMPLED_ELEMENTS) {
            count += (array instanceof boolean[] flags ? flags[i] : Array.getDouble(array, i) != 0) ? 1 : 0;
        }
        return count;
    }

    private static boolean isData(Object object) {
        return !(object instanceof Class
                || object instanceof ClassLoader
                || object instanceof Thread
                || object instanceof Module);
    }
}
