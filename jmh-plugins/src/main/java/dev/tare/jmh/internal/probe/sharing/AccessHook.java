package dev.tare.jmh.internal.probe.sharing;

import org.jspecify.annotations.Nullable;

/**
 * What instrumented code calls. This class and its sink alone are put on the boot class path, so that the JDK's classes
 * can reach them too.
 */
public final class AccessHook {
    private static volatile @Nullable Sink sink;

    private AccessHook() {}

    /** Receives accesses. */
    public interface Sink {
        /**
         * One access.
         *
         * @param holder the object, or null for a static field
         * @param where a field's number, an element's index or an offset, as {@code how} says
         * @param how a sum of the constants in {@link Access}
         */
        void access(@Nullable Object holder, long where, int how);
    }

    /** Starts passing accesses on, or with null stops. */
    public static void connect(@Nullable Sink receiver) {
        sink = receiver;
    }

    public static void access(@Nullable Object holder, long where, int how) {
        Sink receiver = sink;
        if (receiver != null) {
            receiver.access(holder, where, how);
        }
    }

    /** An access to a number of elements or bytes. */
    public static void range(@Nullable Object holder, long where, long length, int how) {
        if (length > 0) {
            access(
                    holder,
                    where,
                    how | ((int) (length < Access.LONGEST ? length : Access.LONGEST) << Access.LENGTH_SHIFT));
        }
    }
}
