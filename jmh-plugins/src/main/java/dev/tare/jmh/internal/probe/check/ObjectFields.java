package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.probe.agent.Agent;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the fields of any class, the JDK's included. */
final class ObjectFields {
    private static final Pattern NOT_DATA = Pattern.compile(
            "(dev\\.tare\\.(jmh|core)|org\\.openjdk\\.jmh\\.(infra|runner)|java\\.lang\\.(invoke|reflect|ref))\\..*");
    private static final Map<Class<?>, List<Field>> KNOWN = new ConcurrentHashMap<>();

    private ObjectFields() {}

    /** Those that a class declares or inherits, without the harness's own. */
    static List<Field> of(Class<?> type) {
        return KNOWN.computeIfAbsent(type, ObjectFields::find);
    }

    /** Gives each field of some states by the internal name of its class, a dot and its name, with its value. */
    static void forEach(Collection<Object> states, BiConsumer<String, @Nullable Object> visitor) {
        for (Object state : states) {
            for (Field field : of(state.getClass())) {
                visitor.accept(
                        ClassNames.internal(field.getDeclaringClass().getName()) + "." + field.getName(),
                        read(field, state));
            }
        }
    }

    static @Nullable Object read(Field field, @Nullable Object holder) {
        try {
            return field.get(holder);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<Field> find(Class<?> type) {
        Module own = ObjectFields.class.getModule();
        List<Field> found = new ArrayList<>();
        for (Class<?> level = type;
                level != null
                        && level != Object.class
                        && !NOT_DATA.matcher(level.getName()).matches();
                level = level.getSuperclass()) {
            if (level.isArray() || level.getName().contains(".jmh_generated.")) {
                continue;
            }
            if (!level.getModule().isOpen(level.getPackageName(), own)) {
                Agent.instrumentation()
                        .redefineModule(
                                level.getModule(),
                                Set.of(),
                                Map.of(),
                                Map.of(level.getPackageName(), Set.of(own)),
                                Set.of(),
                                Map.of());
            }
            try {
                Stream.of(level.getDeclaredFields())
                        .filter(Field::trySetAccessible)
                        .forEach(found::add);
            } catch (LinkageError e) {
                // A field's class is missing, so this level's fields stay unseen.
            }
        }
        return found;
    }
}
