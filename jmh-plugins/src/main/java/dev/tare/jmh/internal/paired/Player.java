package dev.tare.jmh.internal.paired;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.launch.Harness;
import dev.tare.reporter.internal.files.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A live fork, seen from the side that gives it its turns. */
final class Player implements Closeable {
    private static final int POLL_MILLIS = 50;

    private final String name;
    private final Duration patience;
    private final ServerSocket door;
    private @Nullable Socket socket;
    private @Nullable FutureTask<Harness.Fork> fork;
    private boolean over;

    /** A fork has hung or died. The message says which, and why. */
    static final class Lost extends Exception {
        private static final long serialVersionUID = 1;

        Lost(String message) {
            super(message);
        }
    }

    Player(String name, Duration patience) throws IOException {
        this.name = name;
        this.patience = patience;
        this.door = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    /** Where the fork is to ask for its turns. */
    int port() {
        return door.getLocalPort();
    }

    /** Starts the fork, and returns as soon as another may be started: when {@code run} calls back, or ends. */
    void launch(Function<Runnable, Harness.Fork> run) throws Lost {
        CountDownLatch launching = new CountDownLatch(1);
        fork = new FutureTask<>(() -> {
            try {
                return run.apply(launching::countDown);
            } finally {
                launching.countDown();
            }
        });
        Thread runner = new Thread(fork, "tare-" + name);
        runner.setDaemon(true);
        runner.start();
        try {
            if (!launching.await(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw hung();
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns when the fork waits for its first turn. */
    void admit() throws IOException, Lost {
        door.setSoTimeout(POLL_MILLIS);
        for (long deadline = System.nanoTime() + patience.toNanos();
                socket == null && !requireNonNull(fork).isDone(); ) {
            try {
                socket = door.accept();
            } catch (SocketTimeoutException e) {
                if (System.nanoTime() - deadline > 0) {
                    throw hung();
                }
            }
        }
        if (socket != null) {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout((int) Math.min(Integer.MAX_VALUE, patience.toMillis()));
        }
        awaitPause(false);
    }

    boolean isOver() {
        return over;
    }

    /** Lets the fork run one iteration, if it has any left. */
    void turn() throws Lost {
        if (!over) {
            awaitPause(true);
        }
    }

    /** The result of a fork that is over. */
    Harness.Fork.Done result() throws Lost {
        Harness.Fork ended = join().orElseThrow(this::hung);
        if (ended instanceof Harness.Fork.Failed failed) {
            throw new Lost("The " + name + " side failed: " + failed.reason());
        }
        return (Harness.Fork.Done) ended;
    }

    /** Waits for JMH's runner, so its fork must have ended or been ended. */
    @Override
    public void close() throws IOException {
        door.close();
        if (socket != null) {
            socket.close();
        }
        if (fork != null) {
            join();
        }
    }

    private void awaitPause(boolean go) throws Lost {
        try {
            if (socket != null && go) {
                socket.getOutputStream().write(0);
            }
            over = socket == null || socket.getInputStream().read() < 0;
        } catch (SocketTimeoutException e) {
            throw hung();
        } catch (IOException e) {
            over = true;
        }
        if (over) {
            result();
        }
    }

    private Optional<Harness.Fork> join() {
        try {
            return Optional.of(requireNonNull(fork).get(patience.toMillis(), TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof BadInputException bad ? bad : new IllegalStateException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private Lost hung() {
        return new Lost("The " + name + " side hung: it did not end a turn within "
                + Numbers.brief((double) patience.toMillis() / 1e3) + " s. If it needs longer, give -to.");
    }
}
