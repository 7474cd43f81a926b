package dev.tare.jmh.internal.probe.sharing;

import dev.tare.core.internal.sharing.MemoryLocation;
import dev.tare.jmh.internal.exchange.task.ClassFilter;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the bytes that an access went to. */
final class ObjectLayout {
    private final UnsafeMemory memory;
    private final FieldSites sites;
    private final Map<Integer, Optional<Field>> resolved = new HashMap<>();
    private final Map<List<Object>, Map<Long, Field>> offsets = new HashMap<>();

    /** Some bytes of an object. Static fields lie in their class's {@code Class} object. */
    record Located(Object holder, MemoryLocation place) {}

    ObjectLayout(UnsafeMemory memory, FieldSites sites) {
        this.memory = memory;
        this.sites = sites;
    }

    /** The fields of a class, then those of its superclasses. */
    static Stream<Field> fieldsOf(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(level -> Arrays.stream(level.getDeclaredFields()));
    }

    /** Empty for bytes that have no name, that compiled code does not really touch, or that are gone. */
    Optional<Located> locate(@Nullable Object holder, long where, int how) {
        int kind = Access.kind(how);
        if (kind == Access.STATIC) {
            return site(where).flatMap(field -> located(field.getDeclaringClass(), field));
        }
        if (holder == null) {
            return Optional.empty();
        }
        if (kind == Access.FIELD) {
            return site(where).flatMap(field -> located(holder, field));
        }
        Class<?> type = holder.getClass();
        if (!type.isArray()) {
            return fieldAt(holder, where).flatMap(field -> located(holder, field));
        }
        int size = memory.size(type.componentType());
        long first = memory.firstElement(type);
        long index = kind == Access.ELEMENT ? where : (where - first) / size;
        int count = kind == Access.ELEMENT ? Access.length(how) : Math.max(1, Access.length(how) / size);
        String name = shortName(type.componentType()).replace("[]", " array") + " array";
        return index < 0
                ? Optional.empty()
                : Optional.of(new Located(
                        holder, new MemoryLocation(name, (int) index, count, first + index * size, size, "")));
    }

    private Optional<Field> site(long number) {
        return resolved.computeIfAbsent((int) number, sites::resolve);
    }

    private Optional<Field> fieldAt(Object holder, long offset) {
        boolean statics = holder instanceof Class;
        Class<?> type = holder instanceof Class<?> owner ? owner : holder.getClass();
        try {
            return Optional.ofNullable(offsets.computeIfAbsent(
                            List.of(type, statics),
                            unseen -> fieldsOf(type)
                                    .filter(field -> Modifier.isStatic(field.getModifiers()) == statics)
                                    .collect(Collectors.toMap(memory::offset, field -> field, (own, inherited) -> own)))
                    .get(offset));
        } catch (LinkageError e) {
            return Optional.empty();
        }
    }

    private Optional<Located> located(Object holder, Field field) {
        Class<?> owner = field.getDeclaringClass();
        // The JIT folds static finals. An atomic's final fields are its plumbing, most of which it folds as well.
        if (Modifier.isFinal(field.getModifiers())
                && (Modifier.isStatic(field.getModifiers()) || ClassFilter.isConduit(owner.getName()))) {
            return Optional.empty();
        }
        String padding = ClassFilter.isJdk(owner.getClassLoader()) ? "" : owner.getName() + "#" + field.getName();
        String name = shortName(owner) + "." + field.getName();
        return Optional.of(new Located(
                holder, new MemoryLocation(name, -1, 1, memory.offset(field), memory.size(field.getType()), padding)));
    }

    private static String shortName(Class<?> type) {
        String simple = type.getSimpleName();
        return simple.isEmpty() ? type.getName().substring(type.getName().lastIndexOf('.') + 1) : simple;
    }
}
