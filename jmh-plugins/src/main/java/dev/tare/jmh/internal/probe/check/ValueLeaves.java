package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.ResultValues;
import dev.tare.jmh.internal.exchange.task.DataReport;
import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.stream.BaseStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a value apart into its numbers and texts, each under a path such as {@code .rows[3].name}, so that values from
 * two JVMs can be compared. Arrays and lists are alike, sets and maps have no order, and other objects are their
 * fields.
 */
final class ValueLeaves {
    private static final int DEEPEST = 24;
    private static final int MOST_CHARACTERS = 20_000;

    /** The elements of a primitive array beyond these make one leaf. */
    private static final int MOST_ELEMENTS = 2_048;

    private final Map<String, String> leaves = new LinkedHashMap<>();
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private int room;

    /** Takes how many values may be visited, with a long text as several. */
    ValueLeaves(int room) {
        this.room = room;
    }

    /** A whole value as one text, which is empty if it shows nothing. */
    static String text(@Nullable Object value) {
        ValueLeaves whole = new ValueLeaves(4 * MOST_ELEMENTS);
        String text = whole.joined(value);
        return whole.isFull() ? "" : text;
    }

    /** What a field holds. A buffer counts from its position, as its reader would see it. */
    static DataReport.Value digest(@Nullable Object value) {
        ValueLeaves whole = new ValueLeaves(2 * MOST_ELEMENTS);
        boolean read = true;
        try {
            whole.add("", value instanceof ByteBuffer buffer ? buffer.slice() : value);
        } catch (RuntimeException e) {
            read = false;
        }
        boolean longFloats =
                (value instanceof double[] || value instanceof float[]) && Array.getLength(value) > MOST_ELEMENTS;
        return new DataReport.Value(
                value == null ? "" : value.getClass().getName(),
                read && !whole.isFull() && !whole.leaves.isEmpty() && !longFloats
                        ? List.copyOf(whole.leaves.entrySet()).toString().hashCode()
                        : null,
                whole.leaves.size());
    }

    Map<String, String> leaves() {
        return leaves;
    }

    boolean isFull() {
        return room <= 0;
    }

    void add(String path, @Nullable Object value) {
        if (room-- <= 0 || open.size() > DEEPEST) {
            return;
        }
        if (value == null || isPlain(value)) {
            leaves.put(path, plain(value));
        } else if (!isOpaque(value) && open.add(value)) {
            try {
                addParts(path, value);
            } finally {
                open.remove(value);
            }
        }
    }

    private void addParts(String path, Object value) {
        if (value instanceof Map<?, ?> map) {
            addUnordered(path, map.keySet());
            addValues(path, map);
        } else if (value instanceof Set<?> set) {
            addUnordered(path, set);
        } else if (value instanceof Collection<?> all) {
            addSequence(path, all.size(), all.iterator());
        } else if (value.getClass().isArray()) {
            addArray(path, value);
        } else if (value instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[Math.min(buffer.limit(), 1 << 20)];
            buffer.get(0, bytes);
            addArray(path, bytes);
        } else if (value instanceof ByteArrayOutputStream written) {
            addArray(path, written.toByteArray());
        } else if (value instanceof Optional<?> optional) {
            add(path, optional.orElse(null));
        } else {
            ObjectFields.of(value.getClass()).stream()
                    .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                            && !field.isSynthetic())
                    .forEach(field -> add(path + "." + field.getName(), ObjectFields.read(field, value)));
        }
    }

    private void addArray(String path, Object array) {
        int length = Array.getLength(array);
        int listed = array instanceof Object[] ? length : Math.min(length, MOST_ELEMENTS);
        addSequence(
                path,
                length,
                IntStream.range(0, listed).mapToObj(i -> Array.get(array, i)).iterator());
        if (listed < length && !(array instanceof double[] || array instanceof float[])) {
            leaves.put(path + ".hash", Integer.toString(Arrays.deepHashCode(new Object[] {array})));
        }
    }

    private void addSequence(String path, int size, Iterator<?> elements) {
        leaves.put(path + ResultValues.SIZE, Integer.toString(size));
        for (int i = 0; elements.hasNext() && !isFull(); i++) {
            add(path + "[" + i + "]", elements.next());
        }
    }

    /**
     * Which elements come first is unknown until all have been seen, so a set that does not fit gives only its size.
     */
    private void addUnordered(String path, Set<?> elements) {
        leaves.put(path + ResultValues.SIZE, Integer.toString(elements.size()));
        List<String> texts = elements.stream()
                .takeWhile(any -> !isFull())
                .map(this::joined)
                .sorted()
                .toList();
        for (int i = 0; i < texts.size() && !isFull(); i++) {
            leaves.put(path + "{" + i + "}", texts.get(i));
        }
    }

    private void addValues(String path, Map<?, ?> map) {
        map.entrySet().stream()
                .takeWhile(any -> !isFull())
                .forEach(entry -> add(path + "[" + joined(entry.getKey()) + "]", entry.getValue()));
    }

    private String joined(@Nullable Object value) {
        ValueLeaves part = new ValueLeaves(room);
        part.open.addAll(open);
        part.add("", value);
        room = part.room;
        return part.leaves.entrySet().stream()
                .map(leaf -> leaf.getKey().isEmpty() ? leaf.getValue() : leaf.getKey() + "=" + leaf.getValue())
                .collect(Collectors.joining(" "));
    }

    private String plain(@Nullable Object value) {
        if (value instanceof Float || value instanceof Double) {
            return value + (value instanceof Float ? "f" : "d");
        }
        String text = value instanceof Enum<?> constant ? constant.name() : String.valueOf(value);
        room -= Math.min(text.length(), MOST_CHARACTERS) / 32;
        String kept = text.length() > MOST_CHARACTERS
                ? text.substring(0, MOST_CHARACTERS) + "... hash " + text.hashCode()
                : text;
        return value instanceof CharSequence || value instanceof Character ? '"' + kept + '"' : kept;
    }

    /** The JDK's comparable classes, such as numbers and dates, say in their text all that they hold. */
    private static boolean isPlain(Object value) {
        return value instanceof CharSequence
                || value instanceof Enum
                || value instanceof Class
                || value instanceof StringWriter
                || value instanceof BitSet
                || (value.getClass().getClassLoader() == null
                        && !(value instanceof Buffer)
                        && (value instanceof Comparable || value instanceof Number));
    }

    private static boolean isOpaque(Object value) {
        return Stream.of(
                                Thread.class,
                                ClassLoader.class,
                                Module.class,
                                Executor.class,
                                BaseStream.class,
                                Iterator.class,
                                Throwable.class)
                        .anyMatch(type -> type.isInstance(value))
                || (value instanceof Buffer && !(value instanceof ByteBuffer))
                || (value instanceof Future<?> future && !future.isDone());
    }
}
