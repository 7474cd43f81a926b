package dev.tare.jmh.internal.probe.work;

import java.security.SecureRandom;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What stands in for the JDK's sources of chance while work is counted, so that two builds get the same input. It is on
 * the boot class path, for the JDK's classes to reach.
 */
public final class Entropy {
    /** Stands in for the generators that {@code Math} and {@code Collections} keep. */
    public static @Nullable Random shared;

    /** Gives an object its identity hash, unless it has one. */
    public static @Nullable Consumer<Object> hasher;

    private static long state;

    private Entropy() {}

    /** Begins the same sequence again. */
    public static synchronized void reset() {
        state = 0;
        shared = new Random(seed());
    }

    /** The next value of a linear congruential generator, with its better half folded into the lower one. */
    public static synchronized long seed() {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return state ^ (state >>> 32);
    }

    /** Overwrites what a {@code SecureRandom} has drawn. One of the kind that can be seeded to repeat is left alone. */
    public static void fill(Object generator, byte[] bytes) {
        if (!((SecureRandom) generator).getAlgorithm().equals("SHA1PRNG")) {
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) seed();
            }
        }
    }

    /** Comes before each call of {@code hashCode()}. The commonest keys have a hash of their own. */
    public static void beforeHashCode(@Nullable Object object) {
        if (!(object instanceof String || object instanceof Number)) {
            beforeIdentityHash(object);
        }
    }

    public static void beforeIdentityHash(@Nullable Object object) {
        Consumer<Object> assign = hasher;
        ThreadCounter own = WorkCounter.own();
        if (object == null || assign == null || own.hashing || own.role == ThreadCounter.IGNORED) {
            return;
        }
        own.hashing = true;
        own.beginOneOff();
        try {
            assign.accept(object);
        } finally {
            own.endOneOff();
            own.hashing = false;
        }
    }
}
