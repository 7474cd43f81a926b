package dev.tare.jmh.internal.timing;

import dev.tare.core.internal.counting.Flaw;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's timer.
 *
 * <p>A stop reads the clock first and a start reads it last, so that all bookkeeping but a few stores falls inside the
 * pause, and a running stretch holds one clock window and the work.
 */
public final class Ledger {
    /** More than any benchmark sets up on purpose. */
    private static final int MOST_BATCHES = 1_000;

    private final LongSupplier clock;
    private final PauseLog log = new PauseLog();
    private final Meters meters = new Meters(this);
    private final Set<Runnable> drains = new LinkedHashSet<>();
    private @Nullable AllocationTally allocation;
    private Gate gate = Gate.shut();
    private boolean open;
    private boolean running = true;
    private boolean stoppedTimed;
    private long stoppedAt;
    private long everPausedNs;

    public Ledger(LongSupplier clock) {
        this.clock = clock;
    }

    public Meters meters() {
        return meters;
    }

    public long now() {
        return clock.getAsLong();
    }

    /** Begins an iteration, or begins it again. Whether the timer runs carries over from the last one. */
    public void open(Gate iterationGate) {
        gate = iterationGate;
        open = true;
        stoppedTimed = false;
        meters.clear();
        if (allocation != null) {
            allocation.clear();
        }
        log.open(now(), running);
    }

    public void stop() {
        if (running) {
            pause(false);
        }
    }

    public void start() {
        if (!running) {
            resume();
        }
    }

    public void reset() {
        if (Tap.ON && running) {
            Tap.note(Flaw.RESET);
        }
        if (gate.isTimed()) {
            log.reset();
        }
        resume();
    }

    /** Does the work of a batch with the timer stopped, and leaves the timer as it was. */
    public void untimed(Runnable work) {
        if (!running) {
            gate.checkThread();
            work.run();
            return;
        }
        pause(true);
        try {
            work.run();
        } finally {
            resume();
        }
    }

    /** A clock that stands still in pauses. Call it in one. */
    public long runningNs() {
        return stoppedAt - everPausedNs;
    }

    /** Has {@code drain} run when the iteration ends. Asking again changes nothing. */
    public void atIterationEnd(Runnable drain) {
        if (drains.add(drain) && drains.size() > MOST_BATCHES) {
            throw new IllegalStateException(
                    "Call Timer.inputs() and Timer.outputs() once, in a @Setup method, and not in every operation.");
        }
    }

    public void countAllocation() {
        if (allocation == null) {
            allocation = new AllocationTally();
        }
    }

    /** Disposes of what batches still hold. The first call after {@link #open} also gives the iteration's account. */
    public Optional<Account> close() {
        Optional<Account> account = open ? Optional.of(account()) : Optional.empty();
        open = false;
        gate = Gate.shut();
        List<Runnable> pending = List.copyOf(drains);
        drains.clear();
        pending.forEach(Runnable::run);
        return account;
    }

    boolean counts() {
        return gate.counts();
    }

    private Account account() {
        long now = now();
        if (allocation != null && running) {
            allocation.keep();
        }
        if (gate.hasFixtures() && !running) {
            log.crossedFixture();
        }
        return meters.account(log.close(now), allocation == null ? Double.NaN : (double) allocation.bytes());
    }

    private void pause(boolean forBatch) {
        if (Tap.ON) {
            Tap.pause();
        }
        long now = now();
        running = false;
        stoppedAt = now;
        if (allocation != null) {
            allocation.keep();
        }
        gate.checkThread();
        stoppedTimed = gate.isTimed();
        if (stoppedTimed) {
            log.stop(now, forBatch);
        } else {
            log.outside(now, false);
        }
    }

    private void resume() {
        boolean timed = gate.isTimed();
        if (gate.hasFixtures() && !running && timed != stoppedTimed && gate.isInLoop()) {
            log.crossedFixture();
        }
        if (allocation != null) {
            allocation.discard();
        }
        long now = now();
        everPausedNs += running ? 0 : now - stoppedAt;
        running = true;
        if (timed) {
            log.start(now);
        } else {
            log.outside(now, true);
        }
        if (Tap.ON) {
            Tap.resume();
        }
    }
}
