package dev.tare.jmh.internal.probe.check;

import static java.util.Objects.requireNonNull;

import dev.tare.jmh.internal.exchange.MethodWork;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import dev.tare.jmh.internal.fork.timer.AllocationCounter;
import dev.tare.jmh.internal.probe.work.CountedMethod;
import dev.tare.jmh.internal.probe.work.Tally;
import dev.tare.jmh.internal.probe.work.ThreadCounter;
import dev.tare.jmh.internal.probe.work.WorkByMethod;
import dev.tare.jmh.internal.probe.work.WorkCounter;
import dev.tare.jmh.internal.probe.work.WorkRewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work in the calls of one trial.
 *
 * <p>The number of calls depends on counts, so it is the same on any machine unless the calls wait. Calls go on to a
 * checkpoint at which nothing grows, or to a limit: a bounded cache or a cycle of inputs looks like growth at first.
 */
final class CallRecorder implements CallListener {
    /** The calls whose work is kept one by one. */
    static final int FIRST_CALLS = 64;

    /** Four times as many could be more than the system allows. */
    private static final long MOST_LEFT_OPEN = 200;

    private static final long FEWEST_CALLS = 4;
    private static final long USUAL_CALLS = 1_024;
    private static final long MOST_CALLS = 1 << 18;
    private static final long USUAL_BLOCKS = 2_000_000;
    private static final long MOST_BLOCKS = 60_000_000;

    /** A call that waits takes time and runs few blocks. Once nothing grows, this is long enough to watch it. */
    private static final long USUAL_NANOS = 2_000_000_000L;

    /** The work of a call that waits varies, and may look like growth. Watching it must end before its time is up. */
    private static final long MOST_NANOS = 8_000_000_000L;

    /** An exception with no stack trace is a cheap jump, and a small part of a call that runs more blocks than this. */
    private static final long BLOCKS_BESIDE_A_JUMP = 1_000;

    private final RetainedSize retained;
    private final WorkRewriter rewriter;
    private final long mostCalls;
    private final Set<Object> states = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<CallCounts.Checkpoint> checkpoints = new ArrayList<>();
    private final List<Long> initialObjects = new ArrayList<>();
    private final List<Long> first = new ArrayList<>();
    private @Nullable Tally firstCall;
    private @Nullable Tally lastCall;
    private long calls;
    private long spent;
    private long sinceCheckpoint;
    private long later;
    private long throwing;
    private @Nullable Throwable exception;
    private long mark = -1;
    private long callBytes;
    private long fixtureBytes;
    private long started;
    private long callingNs;
    private boolean over;

    CallRecorder(RetainedSize retained, WorkRewriter rewriter, long mostCalls) {
        this.retained = retained;
        this.rewriter = rewriter;
        this.mostCalls = mostCalls;
    }

    @Override
    public void state(Object state) {
        states.add(state);
        mark = -1;
    }

    @Override
    public boolean isOver() {
        chargeFixtures();
        mark = AllocationCounter.counter();
        WorkCounter.blocks = 0;
        WorkCounter.counted = over ? null : Thread.currentThread();
        return over;
    }

    @Override
    public void output(@Nullable Object value) {}

    /** The most work of any call in the second half of the calls. */
    long later() {
        return later;
    }

    List<MethodWork> lastWork() {
        return WorkByMethod.of(requireNonNull(lastCall), calls, 1).methods();
    }

    CallCounts counts() {
        Tally early = requireNonNull(firstCall);
        Tally late = requireNonNull(lastCall);
        Map<String, Long> turns = new HashMap<>();
        boolean shrank = false;
        for (CountedMethod method : early.methods()) {
            for (int place = 0; place < method.loops().size(); place++) {
                CountedMethod.Loop loop = method.loops().get(place);
                long lastTurns = late.count(method, loop.header(), ThreadCounter.CALL);
                shrank |= lastTurns > 0 && early.count(method, loop.header(), ThreadCounter.CALL) >= 3 * lastTurns;
                long repeats = loop.backEdges().stream()
                        .mapToLong(edge -> early.count(method, edge, ThreadCounter.CALL))
                        .sum();
                if (repeats > 0 && !method.jdk()) {
                    turns.put(method.key() + "#" + place, repeats);
                }
            }
        }
        return new CallCounts(
                calls,
                first,
                later,
                shrank,
                initialObjects,
                checkpoints,
                turns,
                exception == null || 2 * throwing <= calls
                        ? null
                        : new CallCounts.Caught(exception.getClass().getName(), origin(exception), throwing),
                (double) callBytes / calls,
                (double) fixtureBytes / calls);
    }

    long calls() {
        return calls;
    }

    /** How long this trial, which took {@code trialNs}, would have taken with at most so many calls. */
    long shortenedNs(long trialNs, long fewerCalls) {
        return trialNs - callingNs + callingNs * Math.min(fewerCalls, calls) / calls;
    }

    /** Leaves what the probe itself has just allocated out of the fixtures' account. */
    void resume() {
        mark = AllocationCounter.counter();
    }

    private void chargeFixtures() {
        WorkCounter.counted = null;
        long bytes = mark < 0 ? 0 : AllocationCounter.counter() - mark;
        fixtureBytes += bytes;
        spent += bytes / CallCounts.BYTES_PER_BLOCK;
    }

    @SuppressWarnings("StaticAssignmentOfThrowable")
    @Override
    public void enter() {
        chargeFixtures();
        spent += WorkCounter.blocks;
        if (calls == 0) {
            initialObjects.add(retained.of(states).objects());
            started = System.nanoTime();
        }
        if (isCheckpoint(calls + 1)) {
            Tally.take(rewriter);
        }
        WorkCounter.blocks = 0;
        WorkCounter.caught = null;
        WorkCounter.worker().setInCall(true);
        mark = AllocationCounter.counter();
        WorkCounter.counted = Thread.currentThread();
    }

    @Override
    public void leave() {
        WorkCounter.counted = null;
        long bytes = AllocationCounter.counter() - mark;
        long work = WorkCounter.blocks;
        WorkCounter.worker().setInCall(false);
        calls++;
        callBytes += bytes;
        spent += work + bytes / CallCounts.BYTES_PER_BLOCK;
        sinceCheckpoint += work;
        // The last checkpoint is at four times the calls of the one before, so this covers over half of them.
        later = isCheckpoint(calls - 1) ? work : Math.max(later, work);
        if (calls <= FIRST_CALLS) {
            first.add(work);
        }
        Throwable caught = WorkCounter.caught;
        if (caught != null && (work <= BLOCKS_BESIDE_A_JUMP || caught.getStackTrace().length > 0)) {
            throwing++;
            exception = exception == null ? caught : exception;
        }
        if (isCheckpoint(calls)) {
            checkpoint();
        }
        mark = AllocationCounter.counter();
    }

    private void checkpoint() {
        lastCall = Tally.take(rewriter);
        boolean walked =
                checkpoints.isEmpty() || checkpoints.get(checkpoints.size() - 1).retainedBytes() >= 0;
        RetainedSize.Size size = walked ? retained.of(states) : RetainedSize.Size.UNKNOWN;
        if (calls == 1) {
            firstCall = lastCall;
            initialObjects.add(size.objects());
        }
        CallCounts.Checkpoint now = new CallCounts.Checkpoint(
                calls,
                (double) sinceCheckpoint / (calls - calls / 4),
                size.bytes(),
                size.filled(),
                FileReserve.openFiles());
        CallCounts.Checkpoint before = checkpoints.isEmpty() ? now : checkpoints.get(checkpoints.size() - 1);
        boolean outgrown = size.bytes() < 0 && before.retainedBytes() >= 0;
        if (!outgrown || calls <= USUAL_CALLS) {
            checkpoints.add(now);
        }
        sinceCheckpoint = 0;
        callingNs = System.nanoTime() - started;
        over = calls >= mostCalls
                || (calls >= FIRST_CALLS / 4
                        && now.openFiles() - checkpoints.get(0).openFiles() > MOST_LEFT_OPEN)
                || (calls >= FEWEST_CALLS && hasSeenEnough(before, outgrown ? before : now));
    }

    private boolean hasSeenEnough(CallCounts.Checkpoint before, CallCounts.Checkpoint now) {
        boolean grows = now.worksMoreThan(before)
                || now.retainsMoreThan(before)
                || now.fillsMoreThan(before)
                || (calls < USUAL_CALLS && now.work() > before.work() + 1);
        double nextSpent = 4.0 * spent * Math.max(1, now.work() / Math.max(1, before.work()));
        return grows
                ? calls >= MOST_CALLS || nextSpent > MOST_BLOCKS || 4 * callingNs > MOST_NANOS
                : calls >= USUAL_CALLS || nextSpent > USUAL_BLOCKS || 4 * callingNs > USUAL_NANOS;
    }

    private static boolean isCheckpoint(long call) {
        return Long.bitCount(call) == 1 && Long.numberOfTrailingZeros(call) % 2 == 0;
    }

    /** Where it was thrown and, if that is in the JDK, the first caller that is not. */
    private static String origin(Throwable exception) {
        List<StackTraceElement> frames = List.of(exception.getStackTrace());
        return Stream.concat(
                        frames.stream().limit(1),
                        frames.stream()
                                .filter(frame -> frame.getModuleName() == null)
                                .limit(1))
                .distinct()
                .map(frame -> frame.getClassName().replaceFirst(".*\\.", "") + "." + frame.getMethodName() + " ("
                        + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .reduce((thrower, caller) -> thrower + " under " + caller)
                .orElse("a place that its stack trace does not give");
    }

    Set<Object> states() {
        return states;
    }
}
