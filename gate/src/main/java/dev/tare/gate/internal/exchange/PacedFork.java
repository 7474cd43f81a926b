package dev.tare.gate.internal.exchange;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Numbers;
import dev.tare.gate.internal.pacing.Step;
import dev.tare.gate.internal.pacing.Turn;
import dev.tare.jmh.internal.exchange.ForkProperties;
import java.io.Closeable;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A live fork, seen from the side that gives it its turns.
 *
 * @param <T> what the JMH runner that started it returns
 */
public final class PacedFork<T> implements Closeable {
    private static final Duration POLL = Duration.ofMillis(50);

    /** For a JVM to start or end, which is no part of an iteration and so not subject to its timeout. */
    private static final Duration LEAST_TO_START_OR_END = Duration.ofSeconds(60);

    private final Duration patience;
    private final TurnSocket socket;
    private @Nullable FutureTask<T> runner;
    private long pid;

    /** The fork has hung or died. The message says why. */
    public static final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient PacedFork<?> fork;
        private final boolean hung;

        private Lost(PacedFork<?> fork, boolean hung, String reason) {
            super(reason);
            this.fork = fork;
            this.hung = hung;
        }

        public boolean isOf(PacedFork<?> other) {
            return fork.equals(other);
        }

        public boolean hung() {
            return hung;
        }
    }

    /** Opens the socket. A turn that takes longer than {@code patience} counts as hung, and with zero none does. */
    public PacedFork(Duration patience) {
        this.patience = patience;
        try {
            this.socket = new TurnSocket();
        } catch (IOException e) {
            throw BadInputException.cannot("open", "a socket in the temporary folder", e);
        }
    }

    /** The JVM flags that tell the fork where to ask for its turns, and let it see whether its compiler is busy. */
    public List<String> flags() {
        return List.of("-D" + TurnProtocol.SOCKET + "=" + socket.path(), ForkProperties.INTERNAL_THREADS);
    }

    public long pid() {
        return pid;
    }

    /**
     * Starts the fork, and returns as soon as another may be started: when {@code run} calls back, or ends. A fork that
     * fails makes {@code run} throw {@link ForkFailed}.
     */
    public void launch(Function<Runnable, T> run) {
        CountDownLatch launching = new CountDownLatch(1);
        runner = new FutureTask<>(() -> {
            try {
                return run.apply(launching::countDown);
            } finally {
                launching.countDown();
            }
        });
        Thread thread = new Thread(runner, "tare-runner");
        thread.setDaemon(true);
        thread.start();
        try {
            if (!launching.await(startOrEndMillis(), TimeUnit.MILLISECONDS)) {
                throw hung("start", startOrEndMillis());
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns when the fork waits for its first turn. */
    public void awaitStart() {
        try {
            for (long polls = startOrEndMillis() / POLL.toMillis(); !socket.accept(POLL); polls--) {
                if (requireNonNull(runner).isDone()) {
                    throw died();
                }
                if (polls <= 0) {
                    throw hung("start", startOrEndMillis());
                }
            }
            pid = socket.read(Long.BYTES, Duration.ofMillis(startOrEndMillis())).readLong();
        } catch (SocketTimeoutException e) {
            throw hung("start", startOrEndMillis());
        } catch (IOException e) {
            throw died();
        }
    }

    /** Lets the fork run one iteration. */
    public Turn take(Step step) {
        try {
            socket.write(step);
            return TurnProtocol.readTurn(socket.read(TurnProtocol.TURN_BYTES, patience));
        } catch (SocketTimeoutException e) {
            throw hung("end a turn", patience.toMillis());
        } catch (IOException e) {
            throw died();
        }
    }

    /** Lets a fork that has taken its last turn end. */
    public void release() {
        try {
            socket.write(new Step(Step.Kind.AS_DECLARED, 0));
        } catch (IOException e) {
            throw died();
        }
    }

    /** Waits for the runner of a fork that has been released. */
    public T result() {
        try {
            return requireNonNull(runner).get(startOrEndMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw hung("end", startOrEndMillis());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof ForkFailed failed) {
                throw new Lost(this, false, String.valueOf(failed.getMessage()));
            }
            throw e.getCause() instanceof BadInputException bad ? bad : new IllegalStateException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Waits for JMH's runner, so its fork must have ended or been ended. */
    @Override
    public void close() {
        try {
            socket.close();
            if (runner != null) {
                result();
            }
        } catch (IOException | Lost | BadInputException e) {
            // Whatever went wrong has been reported by the call that met it first.
        }
    }

    private long startOrEndMillis() {
        return Math.max(LEAST_TO_START_OR_END.toMillis(), patience.toMillis());
    }

    /** The runner knows the reason, and {@link #result} throws it. */
    private Lost died() {
        result();
        return new Lost(this, false, "a fork ended before its last iteration");
    }

    private Lost hung(String what, long millis) {
        return new Lost(
                this,
                true,
                "it did not " + what + " within " + Numbers.brief((double) millis / 1e3)
                        + " s. If it needs longer, give -to.");
    }
}
