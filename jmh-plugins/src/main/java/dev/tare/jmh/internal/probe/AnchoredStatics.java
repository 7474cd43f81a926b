package dev.tare.jmh.internal.probe;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.List;

/**
 * Loads static fields from an address that depends on the opening clock read, so that work on them cannot begin during
 * it.
 */
public final class AnchoredStatics {
    private static final int MOST = 4_096;
    private static final Object[] BASES = new Object[MOST];
    private static final long[] OFFSETS = new long[MOST];
    private static final long[] ZEROS = new long[2];
    private static final MethodHandle BOOLEAN = unsafe("getBoolean", boolean.class, Object.class, long.class);
    private static final MethodHandle BYTE = unsafe("getByte", byte.class, Object.class, long.class);
    private static final MethodHandle CHAR = unsafe("getChar", char.class, Object.class, long.class);
    private static final MethodHandle SHORT = unsafe("getShort", short.class, Object.class, long.class);
    private static final MethodHandle INT = unsafe("getInt", int.class, Object.class, long.class);
    private static final MethodHandle LONG = unsafe("getLong", long.class, Object.class, long.class);
    private static final MethodHandle FLOAT = unsafe("getFloat", float.class, Object.class, long.class);
    private static final MethodHandle DOUBLE = unsafe("getDouble", double.class, Object.class, long.class);
    private static final MethodHandle OBJECT = unsafe("getObject", Object.class, Object.class, long.class);

    private static long zero;

    private AnchoredStatics() {}

    /** Takes each field as its class, a space and its name. */
    static void prepare(List<String> fields) {
        try {
            for (int i = 0; i < fields.size(); i++) {
                String[] names = fields.get(i).split(" ", -1);
                Field field = Class.forName(names[0], false, AnchoredStatics.class.getClassLoader())
                        .getDeclaredField(names[1]);
                BASES[i] = unsafe("staticFieldBase", Object.class, Field.class).invoke(field);
                OFFSETS[i] = (long)
                        unsafe("staticFieldOffset", long.class, Field.class).invoke(field);
            }
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    /** The load from an array makes the wait as long as that for an argument. */
    public static void open(long start) {
        zero = ZEROS[(int) (start >>> 63)];
    }

    public static boolean loadZ(int field) throws Throwable {
        return (boolean) BOOLEAN.invokeExact(BASES[field], OFFSETS[field] + zero);
    }

    public static byte loadB(int field) throws Throwable {
        return (byte) BYTE.invokeExact(BASES[field], OFFSETS[field] + zero);
    }

    public static char loadC(int field) throws Throwable {
        return (char) CHAR.invokeExact(BASES[field], OFFSETS[field] + zero);
    }

    public static short loadS(int field) throws Throwable {
        return (short) SHORT.invokeExact(BASES[field], OFFSETS[field] + zero);
    }

    public static int loadI(int field) throws Throwable {
        return (int) INT.invokeExact(BASES[field], OFFSETS[field] + zero);
    }

    public static long loadJ(int field) throws Throwable {
        return (long) LONG.invokeExact(BASES[field], OFFSETS[field] + zero);
    }

    public static float loadF(int field) throws Throwable {
        return (float) FLOAT.invokeExact(BASES[field], OFFSETS[field] + zero);
    }

    public static double loadD(int field) throws Throwable {
        return (double) DOUBLE.invokeExact(BASES[field], OFFSETS[field] + zero);
    }

    public static Object load(int field) throws Throwable {
        return (Object) OBJECT.invokeExact(BASES[field], OFFSETS[field] + zero);
    }

    private static MethodHandle unsafe(String name, Class<?> result, Class<?>... parameters) {
        try {
            Class<?> type = Class.forName("sun.misc.Unsafe");
            Field instance = type.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            return MethodHandles.lookup()
                    .findVirtual(type, name, MethodType.methodType(result, parameters))
                    .bindTo(instance.get(null));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
