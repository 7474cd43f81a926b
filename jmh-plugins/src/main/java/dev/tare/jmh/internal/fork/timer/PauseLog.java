package dev.tare.jmh.internal.fork.timer;

/** Builds the {@link Pauses} of one iteration from the timer's events. */
final class PauseLog {
    private boolean seen;
    private boolean left;
    private long lastBefore;
    private long firstAt;
    private long lastAt;
    private long firstAfter;
    private boolean leadRunning;
    private boolean trailRunning;
    private boolean acrossFixture;
    private long pausedNs;
    private long stops;
    private long resets;

    /** The running time since the user last started the timer, as of the last pause for a batch. */
    private long beforeBatchNs;

    /** Begins at {@code now}, which is before the loop does. */
    void open(long now, boolean running) {
        seen = false;
        left = false;
        acrossFixture = false;
        lastBefore = now;
        leadRunning = running;
        trailRunning = running;
        pausedNs = 0;
        stops = 0;
        resets = 0;
        beforeBatchNs = 0;
    }

    /** A stop inside the loop, by the user or for a batch. */
    void stop(long now, boolean forBatch) {
        beforeBatchNs = forBatch && seen ? beforeBatchNs + now - lastAt : 0;
        mark(now);
        stops++;
        trailRunning = false;
    }

    /** A start inside the loop. All the time since the last event is left out, which in a reset the timer ran for. */
    void start(long now) {
        if (seen) {
            pausedNs += now - lastAt;
        } else {
            leadRunning = false;
        }
        mark(now);
        trailRunning = true;
    }

    /** Precedes the start that a reset ends with. */
    void reset() {
        resets++;
        pausedNs += beforeBatchNs;
        beforeBatchNs = 0;
    }

    /** An event that JMH does not time. It narrows down where the loop begins or ends. */
    void outside(long now, boolean running) {
        if (!seen) {
            lastBefore = now;
            leadRunning = running;
            trailRunning = running;
        } else if (!left) {
            left = true;
            firstAfter = now;
        }
    }

    void crossedFixture() {
        acrossFixture = true;
    }

    Pauses close(long now) {
        long end = left ? firstAfter : now;
        return new Pauses(
                seen ? lastAt - firstAt : 0,
                pausedNs,
                stops,
                resets,
                new Pauses.Edge(leadRunning, (seen ? firstAt : end) - lastBefore),
                new Pauses.Edge(trailRunning, seen ? end - lastAt : 0),
                acrossFixture);
    }

    private void mark(long now) {
        if (!seen) {
            seen = true;
            firstAt = now;
        }
        lastAt = now;
    }
}
