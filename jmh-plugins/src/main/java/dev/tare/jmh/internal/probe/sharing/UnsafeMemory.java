package dev.tare.jmh.internal.probe.sharing;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.tare.core.internal.stats.Summary;
import dev.tare.jmh.internal.probe.agent.InternalUnsafe;
import java.lang.instrument.Instrumentation;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Offsets and addresses as the running JVM gives them, through its internal {@code Unsafe}. */
final class UnsafeMemory {
    private static final int ATTEMPTS = 20;

    private final Class<?> type;
    private final Object unsafe;
    private final Map<String, Method> methods = new HashMap<>();
    private final Instrumentation instrumentation;

    UnsafeMemory(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
        this.unsafe = InternalUnsafe.get(instrumentation);
        this.type = unsafe.getClass();
    }

    static int alignment() {
        HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return Integer.parseInt(flags.getVMOption("ObjectAlignmentInBytes").getValue());
    }

    /** From the start of the object or, for a static field, of its class's {@code Class} object. */
    long offset(Field field) {
        String name = Modifier.isStatic(field.getModifiers()) ? "staticFieldOffset" : "objectFieldOffset";
        return call(name, new Class<?>[] {Field.class}, field);
    }

    long firstElement(Class<?> arrayType) {
        return call("arrayBaseOffset", new Class<?>[] {Class.class}, arrayType);
    }

    /** The size of a field or element of this type. */
    int size(Class<?> valueType) {
        return (int) call("arrayIndexScale", new Class<?>[] {Class.class}, valueType.arrayType());
    }

    /**
     * The addresses of objects as of one moment, up to a constant that is a multiple of any line. A collection in
     * between would mix old addresses with new, so then they are all taken again.
     */
    long[] addresses(List<Object> objects) {
        int shift = shift();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            long before = collections();
            Object[] holder = new Object[objects.size()];
            Arrays.setAll(holder, objects::get);
            long[] addresses = references(holder);
            if (collections() == before) {
                return Arrays.stream(addresses)
                        .map(bits -> shift < 0 ? bits << -shift : bits >>> shift)
                        .toArray();
            }
        }
        throw new IllegalStateException("the collector kept moving objects while their addresses were taken");
    }

    /**
     * How far a reference's bits lie to the left of the address: negative for compressed ones, and positive where ZGC
     * keeps its colours below it. Objects allocated in a row are neighbours, so their size gives the scale.
     */
    private int shift() {
        Object[] row = new Object[65];
        Arrays.setAll(row, i -> new long[2]);
        long[] bits = references(row);
        double step = Summary.median(IntStream.range(1, row.length)
                .mapToDouble(i -> (double) (bits[i] - bits[i - 1]))
                .toArray());
        return Math.getExponent(Math.abs(step) / instrumentation.getObjectSize(row[0]));
    }

    private long[] references(Object[] holder) {
        long first = firstElement(Object[].class);
        int size = size(Object.class);
        Class<?>[] signature = {Object.class, long.class};
        long[] bits = new long[holder.length];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = size == Long.BYTES
                    ? call("getLong", signature, holder, first + (long) i * size)
                    : call("getInt", signature, holder, first + (long) i * size) & 0xFFFFFFFFL;
        }
        return bits;
    }

    private long call(String name, Class<?>[] signature, Object... arguments) {
        try {
            Method method = methods.get(name);
            if (method == null) {
                method = type.getMethod(name, signature);
                methods.put(name, method);
            }
            return ((Number) method.invoke(unsafe, arguments)).longValue();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JVM does not answer " + name, e);
        }
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
