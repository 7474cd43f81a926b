package dev.tare.jmh.internal.launcher;

import dev.tare.core.internal.system.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * JMH's lock against two runs at once, held until this JVM ends. Tare may use several of JMH's runners for one run, and
 * some at the same time, so it takes the lock for them.
 */
public final class JmhLock {
    private static final String IGNORE = "jmh.ignoreLock";

    @SuppressWarnings("UnusedVariable") // A channel that is collected lets go of its lock.
    private static @Nullable FileLock held;

    private JmhLock() {}

    /** Must come before any of JMH's runners is made. */
    public static synchronized void take() {
        if (Boolean.getBoolean(IGNORE)) {
            return;
        }
        Path file = Path.of(System.getProperty("java.io.tmpdir"), "jmh.lock");
        try {
            held = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                    .tryLock();
        } catch (IOException e) {
            throw BadInputException.cannot("lock", file, e);
        }
        if (held == null) {
            throw new BadInputException("another JMH run is under way, and the two would disturb each other. Wait for"
                    + " it, or start java with -D" + IGNORE + "=true");
        }
        // Other users' runs must be able to lock it too.
        file.toFile().setWritable(true, false);
        System.setProperty(IGNORE, "true");
    }
}
