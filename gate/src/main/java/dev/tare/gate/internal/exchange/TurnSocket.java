package dev.tare.gate.internal.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tare.gate.internal.pacing.Step;
import dev.tare.jmh.internal.process.TempFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The socket on which one fork asks for its turns. It, or the secret that opens it, lies in a folder that only this
 * user can enter.
 */
final class TurnSocket implements Closeable {
    /** The path of a Unix socket has at most about a hundred bytes. */
    private static final int LONGEST_TEMPORARY_FOLDER = 60;

    private final TempFolder folder;
    private static final Duration FOR_THE_SECRET = Duration.ofSeconds(5);

    private final ServerSocketChannel server;

    /** What a fork must send first. It is empty for a Unix socket, which its folder protects. */
    private byte[] secret = {};

    private final Selector selector = Selector.open();
    private @Nullable SocketChannel fork;

    TurnSocket() throws IOException {
        this(true);
    }

    /** Takes whether to try a Unix socket before a port of the loopback address. */
    TurnSocket(boolean tryUnix) throws IOException {
        Path usual = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
        boolean tooLong = usual.toString().getBytes(UTF_8).length > LONGEST_TEMPORARY_FOLDER
                && Files.isDirectory(Path.of("/tmp"));
        folder = new TempFolder(tooLong ? Path.of("/tmp") : usual);
        ServerSocketChannel unix = tryUnix ? unix() : null;
        server = unix != null ? unix : loopback();
        server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
    }

    /** Null where the system, or the file system, has no such sockets. */
    private @Nullable ServerSocketChannel unix() throws IOException {
        ServerSocketChannel channel = null;
        try {
            channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            return channel.bind(UnixDomainSocketAddress.of(path()));
        } catch (UnsupportedOperationException | IOException e) {
            if (channel != null) {
                channel.close();
            }
            return null;
        }
    }

    private ServerSocketChannel loopback() throws IOException {
        ServerSocketChannel channel =
                ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        secret = new byte[TurnProtocol.SECRET_BYTES];
        new SecureRandom().nextBytes(secret);
        Files.write(
                path(),
                ByteBuffer.allocate(Integer.BYTES + secret.length)
                        .putInt(channel.socket().getLocalPort())
                        .put(secret)
                        .array());
        return channel;
    }

    Path path() {
        return folder.resolve("turns");
    }

    /** Waits for the fork, and tells whether it has connected. Nothing can connect after it. */
    boolean accept(Duration within) throws IOException {
        await(within);
        SocketChannel caller = server.accept();
        if (caller == null) {
            return false;
        }
        fork = caller;
        caller.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        if (secret.length > 0) {
            if (!sendsTheSecret()) {
                caller.close();
                fork = null;
                return false;
            }
            caller.setOption(StandardSocketOptions.TCP_NODELAY, true);
        }
        server.close();
        return true;
    }

    private boolean sendsTheSecret() {
        try {
            return MessageDigest.isEqual(
                    secret, read(secret.length, FOR_THE_SECRET).readAllBytes());
        } catch (IOException e) {
            return false;
        }
    }

    /** Reads a message of a known size. With a patience of zero, it waits for ever. */
    DataInputStream read(int bytes, Duration patience) throws IOException {
        ByteBuffer message = ByteBuffer.allocate(bytes);
        long deadline = System.nanoTime() + patience.toNanos();
        while (message.hasRemaining()) {
            if (!patience.isZero() && System.nanoTime() - deadline > 0) {
                throw new SocketTimeoutException();
            }
            await(Duration.ofSeconds(1));
            if (requireNonNull(fork).read(message) < 0) {
                throw new EOFException();
            }
        }
        return new DataInputStream(new ByteArrayInputStream(message.array()));
    }

    /** A step is a few bytes, and the fork has read the one before, so the socket has room for it. */
    void write(Step step) throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        TurnProtocol.write(step, new DataOutputStream(message));
        requireNonNull(fork).write(ByteBuffer.wrap(message.toByteArray()));
    }

    @Override
    public void close() throws IOException {
        try (folder;
                server;
                selector) {
            if (fork != null) {
                fork.close();
            }
        }
    }

    private void await(Duration most) throws IOException {
        selector.select(most.toMillis());
        selector.selectedKeys().clear();
    }
}
