package dev.tare.jmh.internal.probe.check;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What code that is instrumented for coverage calls. It is on the boot class path, for the JDK's classes to reach. */
@SuppressWarnings("MutablePublicArray")
public final class CoverageHook {
    /** Whether the place with each number has been passed. */
    public static final boolean[] PASSED = new boolean[1 << 22];

    public static final Set<Object> OPENED = ConcurrentHashMap.newKeySet();

    private CoverageHook() {}

    public static void pass(int place) {
        PASSED[place] = true;
    }

    /** Takes the name of a resource, a {@code File} or a {@code Path}. */
    public static void open(@Nullable Object name) {
        if (name != null) {
            OPENED.add(name);
        }
    }
}
