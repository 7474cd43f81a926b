package dev.tare.jmh.internal.fork.timer;

import dev.tare.core.internal.counting.CountFlaw;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's timer.
 *
 * <p>A stop reads the clock first and a start reads it last, so that all bookkeeping but a few stores falls inside the
 * pause, and a running stretch holds one clock window and the work.
 */
public final class ThreadTimer {
    /** More than any benchmark sets up on purpose. */
    private static final int MOST_BATCHES = 1_000;

    private static final @Nullable Consumer<Boolean> LISTENER =
            PauseListener.installed().orElse(null);

    private final LongSupplier clock;
    private final PauseLog log = new PauseLog();
    private final Meters meters = new Meters(this);
    private final Set<Runnable> drains = new LinkedHashSet<>();
    private @Nullable AllocationCounter allocation;
    private MeasuredLoop loop = MeasuredLoop.shut();
    private boolean open;
    private boolean running = true;
    private boolean stoppedTimed;
    private long stoppedAt;
    private long everPausedNs;

    public ThreadTimer(LongSupplier clock) {
        this.clock = clock;
    }

    public Meters meters() {
        return meters;
    }

    public long now() {
        return clock.getAsLong();
    }

    /** Begins an iteration, or begins it again. Whether the timer runs carries over from the last one. */
    public void open(MeasuredLoop measuredLoop) {
        loop = measuredLoop;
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
        if (CountingSwitch.ON && running) {
            CountingSwitch.note(CountFlaw.RESET);
        }
        if (loop.isTimed()) {
            log.reset();
        }
        resume();
    }

    /** Does the work of a batch with the timer stopped, and leaves the timer as it was. */
    public void untimed(Runnable work) {
        if (!running) {
            loop.checkThread();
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
            allocation = new AllocationCounter();
        }
    }

    /** Disposes of what batches still hold. The first call after {@link #open} also gives the iteration's reading. */
    public Optional<TimerReading> close() {
        Optional<TimerReading> reading = open ? Optional.of(reading()) : Optional.empty();
        open = false;
        loop = MeasuredLoop.shut();
        List<Runnable> pending = List.copyOf(drains);
        drains.clear();
        pending.forEach(Runnable::run);
        return reading;
    }

    boolean counts() {
        return loop.counts();
    }

    private TimerReading reading() {
        long now = now();
        if (allocation != null && running) {
            allocation.keep();
        }
        if (loop.hasFixtures() && !running) {
            log.crossedFixture();
        }
        return meters.reading(
                log.close(now), allocation == null ? Double.NaN : (double) allocation.bytes(), drains.size());
    }

    private void pause(boolean forBatch) {
        if (CountingSwitch.ON) {
            CountingSwitch.pause();
        }
        long now = now();
        running = false;
        stoppedAt = now;
        if (LISTENER != null) {
            LISTENER.accept(false);
        }
        if (allocation != null) {
            allocation.keep();
        }
        loop.checkThread();
        stoppedTimed = loop.isTimed();
        if (stoppedTimed) {
            log.stop(now, forBatch);
        } else {
            log.outside(now, false);
        }
    }

    private void resume() {
        if (LISTENER != null) {
            LISTENER.accept(true);
        }
        boolean timed = loop.isTimed();
        if (loop.hasFixtures() && !running && timed != stoppedTimed && loop.isInLoop()) {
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
        if (CountingSwitch.ON) {
            CountingSwitch.resume();
        }
    }
}
