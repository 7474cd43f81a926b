package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.task.CallReport;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The arrays and collections in the fields of some states, and which of them hold one value throughout. */
final class StateInputs {
    private static final int FEWEST = 8;
    private static final int MOST_COMPARED = 2_000;
    private static final int PATTERN = 4_096;

    private final Map<String, CallReport.Input> inputs = new TreeMap<>();
    private final List<Object> uniformArrays = new ArrayList<>();

    StateInputs(Collection<Object> states) {
        ObjectFields.forEach(states, (field, value) -> {
            int size = value instanceof Collection<?> all && all.getClass().getClassLoader() == null
                    ? all.size()
                    : value != null && value.getClass().isArray() ? Array.getLength(value) : 0;
            if (value != null && size >= FEWEST) {
                add(field, value, size);
            }
        });
    }

    /** These, with a common value only where it was the same earlier. What the calls write to is no input. */
    Map<String, CallReport.Input> unchangedSince(StateInputs earlier) {
        Map<String, CallReport.Input> kept = new TreeMap<>(inputs);
        kept.replaceAll((field, input) -> input.equals(earlier.inputs.get(field))
                ? input
                : new CallReport.Input(input.size(), input.primitive(), null));
        return kept;
    }

    /** Gives the uniform primitive arrays the same varied content, and returns for each what undoes that. */
    List<Runnable> vary() {
        List<Runnable> undo = new ArrayList<>();
        for (Object array : uniformArrays) {
            Object common = Array.get(array, 0);
            SplittableRandom random = new SplittableRandom(1);
            fill(
                    array,
                    () -> array instanceof char[]
                            ? (Object) (char) random.nextInt(1, 128)
                            : array instanceof boolean[]
                                    ? (Object) random.nextBoolean()
                                    : (Object) (byte) random.nextInt(1, 128));
            undo.add(() -> fill(array, () -> common));
        }
        return undo;
    }

    private void add(String field, Object value, int size) {
        boolean primitive = value.getClass().isArray() && !(value instanceof Object[]);
        String common = primitive
                ? commonPrimitive(value, size)
                : commonValue(value instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) value);
        inputs.put(field, new CallReport.Input(size, primitive, common));
        if (primitive && common != null) {
            uniformArrays.add(value);
        }
    }

    private static @Nullable String commonPrimitive(Object array, int size) {
        try {
            Method equals = Arrays.class.getMethod(
                    "equals", array.getClass(), int.class, int.class, array.getClass(), int.class, int.class);
            return (Boolean) equals.invoke(null, array, 0, size - 1, array, 1, size)
                    ? ValueLeaves.text(Array.get(array, 0))
                    : null;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Objects that show no value, such as lambdas, cannot be called equal. */
    private static @Nullable String commonValue(Collection<?> elements) {
        try {
            List<String> texts = Stream.of(elements.toArray())
                    .limit(MOST_COMPARED)
                    .map(element -> element == null ? "" : ValueLeaves.text(element))
                    .distinct()
                    .limit(2)
                    .toList();
            return texts.size() == 1 && !texts.get(0).isEmpty() ? texts.get(0) : null;
        } catch (RuntimeException e) {
            return null;
        }
    }

    private static void fill(Object array, Supplier<Object> values) {
        int length = Array.getLength(array);
        for (int i = 0; i < Math.min(PATTERN, length); i++) {
            Array.set(array, i, values.get());
        }
        for (int done = PATTERN; done < length; done += PATTERN) {
            System.arraycopy(array, 0, array, done, Math.min(PATTERN, length - done));
        }
    }
}
