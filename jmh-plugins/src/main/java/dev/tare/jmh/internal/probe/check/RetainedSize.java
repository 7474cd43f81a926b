package dev.tare.jmh.internal.probe.check;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks what some states reach, the static fields of their own classes included. */
final class RetainedSize {
    private static final int MOST_OBJECTS = 150_000;
    private static final Pattern NOT_DATA =
            Pattern.compile("(dev\\.tare\\.(jmh|core)|org\\.openjdk\\.jmh\\.(infra|runner)"
                    + "|java\\.lang\\.(invoke|reflect|ref))\\..*");

    private final Instrumentation instrumentation;
    private final Map<Class<?>, List<Field>> references = new HashMap<>();

    /** Both are -1 if there are too many objects to walk. */
    record Size(long objects, long bytes) {}

    RetainedSize(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    Size of(Collection<Object> states) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>();
        Consumer<@Nullable Object> visit = object -> {
            if (object != null
                    && !(object instanceof Class
                            || object instanceof ClassLoader
                            || object instanceof Thread
                            || object instanceof Module)
                    && seen.add(object)) {
                open.push(object);
            }
        };
        states.forEach(visit);
        states.forEach(state -> fields(state.getClass(), true).forEach(field -> visit.accept(read(field, null))));
        long bytes = 0;
        while (!open.isEmpty()) {
            Object object = open.pop();
            bytes += instrumentation.getObjectSize(object);
            if (seen.size() > MOST_OBJECTS || (object instanceof Object[] array && array.length > 8 * MOST_OBJECTS)) {
                return new Size(-1, -1);
            }
            if (object instanceof Object[] array) {
                Arrays.asList(array).forEach(visit);
            }
            for (Field field : references.computeIfAbsent(object.getClass(), type -> fields(type, false))) {
                visit.accept(read(field, object));
            }
        }
        return new Size(seen.size(), bytes);
    }

    private List<Field> fields(Class<?> type, boolean statics) {
        List<Field> found = new ArrayList<>();
        for (Class<?> level = type;
                level != null && !NOT_DATA.matcher(level.getName()).matches();
                level = level.getSuperclass()) {
            if (!level.isArray()
                    && !level.getModule()
                            .isOpen(level.getPackageName(), getClass().getModule())) {
                instrumentation.redefineModule(
                        level.getModule(),
                        Set.of(),
                        Map.of(),
                        Map.of(level.getPackageName(), Set.of(getClass().getModule())),
                        Set.of(),
                        Map.of());
            }
            try {
                Stream.of(level.getDeclaredFields())
                        .filter(field -> !field.getType().isPrimitive()
                                && Modifier.isStatic(field.getModifiers()) == statics
                                && field.trySetAccessible())
                        .forEach(found::add);
            } catch (LinkageError e) {
                // A field's class is missing, so this level's objects count without what they refer to.
            }
        }
        return found;
    }

    private static @Nullable Object read(Field field, @Nullable Object holder) {
        try {
            return field.get(holder);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
