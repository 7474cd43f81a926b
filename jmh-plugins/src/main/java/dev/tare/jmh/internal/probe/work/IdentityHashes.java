package dev.tare.jmh.internal.probe.work;

import dev.tare.jmh.internal.probe.agent.InternalUnsafe;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives objects identity hashes that depend only on their class and on their order, and not on the JVM's generator,
 * which no flag can seed. It writes the hash into the object's header, as HotSpot itself does on the first call of
 * {@code hashCode()}.
 */
public final class IdentityHashes implements Consumer<Object> {
    private static final long HASH_BITS = 0x7FFF_FFFFL;
    private static final long LOCK_BITS = 0b111;
    private static final long UNLOCKED = 0b001;
    private static final int SEQUENCES = 1 << 12;

    private final MethodHandle read;
    private final MethodHandle swap;
    private final int shift;

    /** How many objects have been given a hash, by the hash of their class's name. */
    private final int[] given = new int[SEQUENCES];

    private IdentityHashes(MethodHandle read, MethodHandle swap, int shift) {
        this.read = read;
        this.swap = swap;
        this.shift = shift;
    }

    /** Empty on a JVM in whose headers the hash cannot be found. */
    public static Optional<IdentityHashes> ofThisJvm(Instrumentation instrumentation) {
        try {
            Object unsafe = InternalUnsafe.get(instrumentation);
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle read = lookup.unreflect(
                            unsafe.getClass().getMethod("getLongVolatile", Object.class, long.class))
                    .bindTo(unsafe);
            MethodHandle swap = lookup.unreflect(unsafe.getClass()
                            .getMethod("compareAndSetLong", Object.class, long.class, long.class, long.class))
                    .bindTo(unsafe)
                    .asType(MethodType.methodType(void.class, Object.class, long.class, long.class, long.class));
            return IntStream.rangeClosed(3, 33)
                    .mapToObj(shift -> new IdentityHashes(read, swap, shift))
                    .filter(candidate -> Stream.generate(Object::new).limit(8).allMatch(candidate::findsTheHashOf))
                    .findFirst();
        } catch (ReflectiveOperationException | IllegalStateException e) {
            return Optional.empty();
        }
    }

    /** Begins the same sequences again. */
    public void reset() {
        Arrays.fill(given, 0);
    }

    /** A locked object keeps its header elsewhere, and is left to the JVM. */
    @Override
    public void accept(Object object) {
        long header = header(object);
        if ((header & LOCK_BITS) == UNLOCKED && (header >>> shift & HASH_BITS) == 0) {
            try {
                swap.invokeExact(object, 0L, header, header | hash(object) << shift);
            } catch (Throwable e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private boolean findsTheHashOf(Object fresh) {
        long before = header(fresh);
        long hash = System.identityHashCode(fresh);
        return (before & LOCK_BITS) == UNLOCKED && header(fresh) == (before | hash << shift);
    }

    private long header(Object object) {
        try {
            return (long) read.invokeExact(object, 0L);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    /** Constants and classes may outlive a benchmark, so theirs goes by their name alone. */
    private long hash(Object object) {
        long key;
        if (object instanceof Class<?> type) {
            key = name(type);
        } else if (object instanceof Enum<?> constant) {
            key = 31L * name(constant.getDeclaringClass()) + constant.name().hashCode();
        } else {
            int type = name(object.getClass());
            key = ((long) ++given[type & (SEQUENCES - 1)] << 32) + type;
        }
        key *= 0x9E37_79B9_7F4A_7C15L;
        key = (key ^ (key >>> 32)) * 0x9E37_79B9_7F4A_7C15L;
        return Math.max(1, key >>> 33);
    }

    /** The name of a lambda's class holds an address. */
    private static int name(Class<?> type) {
        return (type.isHidden() ? type.getNestHost() : type).getName().hashCode();
    }
}
