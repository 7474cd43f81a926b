package dev.tare.gate.internal.launcher;

import dev.tare.core.internal.system.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * JMH's lock against two runs at once. Tare may use several of JMH's runners for one run, and some at the same time, so
 * it takes the lock for them. Builds hold it too, since they would disturb another run's measurement.
 */
public final class JmhLock {
    private static final String IGNORE = "jmh.ignoreLock";
    private static final Path FILE = Path.of(System.getProperty("java.io.tmpdir"), "jmh.lock");

    /** It is kept here since a channel that is collected lets go of its lock. */
    private static @Nullable FileLock held;

    private JmhLock() {}

    /** Holds it until this JVM ends. Must come before any of JMH's runners is made. */
    public static synchronized void take() {
        if (Boolean.getBoolean(IGNORE)) {
            return;
        }
        try {
            held = open().tryLock();
        } catch (IOException e) {
            throw BadInputException.cannot("lock", FILE, e);
        }
        if (held == null) {
            throw new BadInputException("another JMH run is under way, and the two would disturb each other. Wait for"
                    + " it, or start java with -D" + IGNORE + "=true");
        }
        System.setProperty(IGNORE, "true");
    }

    /** Lets go of it, for another process that is to do this one's work. */
    public static synchronized void release() throws IOException {
        if (held != null) {
            held.channel().close();
            held = null;
        }
    }

    /** Holds it for some work, unless this JVM has it already. Calls {@code waiting} before it waits for another. */
    public static synchronized <T> T during(Runnable waiting, Supplier<T> work) {
        if (Boolean.getBoolean(IGNORE)) {
            return work.get();
        }
        try (FileChannel channel = open()) {
            if (channel.tryLock() == null) {
                waiting.run();
                channel.lock();
            }
            return work.get();
        } catch (IOException e) {
            throw BadInputException.cannot("lock", FILE, e);
        }
    }

    private static FileChannel open() throws IOException {
        FileChannel channel = FileChannel.open(FILE, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        // Other users' runs must be able to lock it too.
        FILE.toFile().setWritable(true, false);
        return channel;
    }
}
