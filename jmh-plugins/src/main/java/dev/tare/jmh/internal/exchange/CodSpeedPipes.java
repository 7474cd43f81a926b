package dev.tare.jmh.internal.exchange;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * The runner's two pipes. Nothing here blocks: they are opened for both reading and writing, a request goes only into
 * an empty pipe, and a reply is read only when it is there. So no reader is left to take another process's reply.
 */
public final class CodSpeedPipes implements Closeable {
    /** The property that names the file in which a fork finds its URI, or nothing if it is to keep quiet. */
    public static final String NOTE = "tare.codspeed.note";

    /** The property that names the folder of the pipes. */
    public static final String FOLDER = "tare.codspeed.fifos";

    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final long POLL_NS = 200_000;
    private static final int LONGEST_REPLY = 1_024;

    /** Less than an empty pipe holds. */
    private static final int LONGEST_REQUEST = 32_768;

    private final RandomAccessFile requests;
    private final RandomAccessFile replies;
    private final FileInputStream unread;
    private final FileInputStream received;

    private CodSpeedPipes(Path folder) throws IOException {
        Path control = existing(folder.resolve("runner.ctl.fifo"));
        Path acknowledgement = existing(folder.resolve("runner.ack.fifo"));
        requests = new RandomAccessFile(control.toFile(), "rw");
        replies = new RandomAccessFile(acknowledgement.toFile(), "rw");
        unread = new FileInputStream(requests.getFD());
        received = new FileInputStream(replies.getFD());
    }

    public static boolean isUnderRunner() {
        return System.getenv("CODSPEED_ENV") != null;
    }

    public static CodSpeedPipes open() throws IOException {
        return new CodSpeedPipes(Path.of(folder()));
    }

    public static String folder() {
        return System.getProperty(FOLDER, "/tmp");
    }

    /** What to tell the user when the runner cannot be reached. */
    public static String lost(IOException cause) {
        return "going on without the runner, so there will be times and no profile: " + cause.getMessage();
    }

    /** Sends a request that must be acknowledged. */
    public void tell(CodSpeedFrame request) throws IOException {
        if (ask(request).getInt() != CodSpeedFrame.ACK) {
            throw new IOException("it refused a request");
        }
    }

    /** Sends a request, and gives the reply from its command on. */
    public ByteBuffer ask(CodSpeedFrame request) throws IOException {
        byte[] bytes = request.bytes();
        if (unread.available() > 0 || bytes.length > LONGEST_REQUEST) {
            throw new IOException("it does not take requests");
        }
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        // Replies carry no ID, so one that came too late for its request must go.
        take(received.available(), deadline);
        requests.write(bytes);
        int length = take(Integer.BYTES, deadline).getInt();
        if (length < Integer.BYTES || length > LONGEST_REPLY) {
            throw new IOException("its reply makes no sense");
        }
        return take(length, deadline);
    }

    @Override
    public void close() throws IOException {
        requests.close();
        replies.close();
    }

    private ByteBuffer take(int count, long deadline) throws IOException {
        while (received.available() < count) {
            if (System.nanoTime() - deadline > 0) {
                throw new IOException("it did not answer within " + PATIENCE.toSeconds() + " s");
            }
            LockSupport.parkNanos(POLL_NS);
        }
        byte[] bytes = new byte[count];
        replies.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static Path existing(Path fifo) throws IOException {
        if (!Files.exists(fifo)
                || !Files.readAttributes(fifo, BasicFileAttributes.class).isOther()) {
            throw new IOException(fifo + " is no pipe");
        }
        return fifo;
    }
}
