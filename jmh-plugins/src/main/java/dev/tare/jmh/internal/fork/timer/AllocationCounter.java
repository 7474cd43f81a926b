package dev.tare.jmh.internal.fork.timer;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Adds up chosen stretches of what the calling thread allocates. */
public final class AllocationCounter {
    private static final @Nullable ThreadMXBean THREADS =
            ModuleLayer.boot().findModule("jdk.management").isPresent()
                            && ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                            && threads.isThreadAllocatedMemorySupported()
                    ? threads
                    : null;

    private long mark = counter();
    private long bytes;

    AllocationCounter() {
        if (mark < 0) {
            throw new UnsupportedOperationException("this JVM does not count what this thread allocates");
        }
    }

    /** The bytes that the calling thread has ever allocated, or -1 if the JVM does not say. */
    public static long counter() {
        return THREADS == null ? -1 : THREADS.getCurrentThreadAllocatedBytes();
    }

    /** The same for any thread. */
    public static long counter(long threadId) {
        return THREADS == null ? -1 : THREADS.getThreadAllocatedBytes(threadId);
    }

    long bytes() {
        return bytes;
    }

    void clear() {
        bytes = 0;
        discard();
    }

    /** Counts the stretch since the last call. */
    void keep() {
        long now = counter();
        bytes += now - mark;
        mark = now;
    }

    /** Leaves out the stretch since the last call. */
    void discard() {
        mark = counter();
    }
}
