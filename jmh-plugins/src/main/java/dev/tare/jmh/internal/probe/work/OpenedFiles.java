package dev.tare.jmh.internal.probe.work;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the JDK has been asked to open. It is on the boot class path, for the JDK's classes to reach. */
public final class OpenedFiles {
    public static final Set<Object> NAMES = ConcurrentHashMap.newKeySet();

    private OpenedFiles() {}

    /** Takes the name of a resource, a {@code File} or a {@code Path}. */
    public static void open(@Nullable Object name) {
        if (name != null) {
            WorkCounter.beginOneOff();
            try {
                NAMES.add(name);
            } finally {
                WorkCounter.endOneOff();
            }
        }
    }
}
