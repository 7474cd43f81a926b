package dev.tare.jmh.internal.probe.counting;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.counting.CountedRound;
import dev.tare.core.internal.counting.Counts;
import dev.tare.jmh.internal.exchange.task.CountTask;
import dev.tare.jmh.internal.fork.timer.CountingSwitch;
import dev.tare.jmh.internal.process.CallgrindRequests;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Phaser;
import org.jspecify.annotations.Nullable;

/**
 * Drives a counted run. JMH's workers come here after each run of their loop, wait for each other, and learn how many
 * calls to make next. Warm-up comes first. Then instrumentation is turned on, and each round ends in a dump.
 */
public final class CountingDriver {
    /** The fewest calls for which the JIT compiles the loop as a loop. */
    static final int WARM_BATCH = 2;

    /** The rounds to ignore: one translates the code, one gives the size of the rest, and one fills the caches. */
    static final int DISCARDED = 3;

    static final int KEPT = 5;

    /** A round in which the JIT worked holds the thread's part in that, so it is done again, up to this often. */
    private static final int MOST_REPEATS = 5;

    private static final double ROUND_INSTRUCTIONS = 16e6;
    private static final int MOST_BATCH = 1 << 16;

    /** For a round at the speed of warm-up, which is some five times that of counting. */
    private static final double ROUND_NS = 150e6;

    private static final double NOTICEABLE_SHARE = 0.05;

    private static @Nullable CountingDriver current;

    private final Plan plan;
    private final Phaser barrier;
    private final CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    private final OtherThreads otherThreads = new OtherThreads();
    private final EmptyLoops emptyLoops = new EmptyLoops();
    private final List<CountedRound> rounds = new ArrayList<>();
    private final List<Integer> kept = new ArrayList<>();
    private final Map<CountFlaw, Double> flaws = new EnumMap<>(CountFlaw.class);
    private @Nullable CountingWarmUp warmUp;
    private volatile int batch;
    private boolean counting;
    private long runs;
    private long windows;
    private long loopTurns;
    private long compiledMs;
    private boolean keptCompilation;

    /**
     * How to run.
     *
     * @param shot the calls in an iteration of a single-shot benchmark, which must stay as they are; 0 for any other
     * @param warmShots the iterations that such a benchmark warms up with
     * @param dumps what Callgrind names its files after
     */
    record Plan(int threads, int shot, int warmShots, Duration warmTime, Path dumps) {}

    /** Takes over the loops of the next run in this JVM. */
    CountingDriver(Plan plan) {
        this.plan = plan;
        this.batch = plan.shot() > 0 ? plan.shot() : WARM_BATCH;
        this.barrier = new Phaser(plan.threads()) {
            @Override
            protected boolean onAdvance(int phase, int parties) {
                advance();
                return false;
            }
        };
    }

    static void use(CountingDriver rounds) {
        current = rounds;
    }

    /** Called by a worker at the start of an iteration. Returns the calls to make. */
    public static int first() {
        CountingDriver rounds = requireNonNull(current);
        rounds.otherThreads.addWorker();
        return rounds.begin();
    }

    /** Called by a worker after its loop. Returns the calls to make next, or 0 to end the iteration. */
    public static int next(boolean wholeLoop) {
        CountingDriver rounds = requireNonNull(current);
        rounds.arrive(CountingSwitch.read(), wholeLoop);
        rounds.barrier.arriveAndAwaitAdvance();
        return rounds.plan.shot() > 0 ? 0 : rounds.batch;
    }

    CountTask.Answer answer() {
        return new CountTask.Answer(rounds, kept, flaws);
    }

    /** The time for warm-up starts here, after the fixtures. */
    private synchronized int begin() {
        if (warmUp == null) {
            warmUp = new CountingWarmUp(plan.warmTime(), System::nanoTime, jit::getTotalCompilationTime);
        }
        return batch;
    }

    private synchronized void arrive(CountingSwitch.Reading reading, boolean wholeLoop) {
        windows += reading.windows();
        loopTurns += wholeLoop && !reading.paused() ? batch : 0;
        if (counting) {
            reading.flaws().forEach(flaw -> flaws.put(flaw, 1.0));
        }
    }

    private synchronized void advance() {
        // The first calls have loaded the classes that the benchmark needs.
        StartUpProfile.discardOnce();
        if (counting) {
            endRound();
        } else if (plan.shot() > 0
                ? ++runs == plan.warmShots()
                : requireNonNull(warmUp).isOver()) {
            startCounting();
        }
        windows = 0;
        loopTurns = 0;
    }

    private void startCounting() {
        if (plan.shot() == 0) {
            runs = requireNonNull(warmUp).runs();
            batch = 1;
        }
        unpaused(emptyLoops::warmUp);
        counting = true;
        CallgrindRequests.instrument(true);
    }

    private void endRound() {
        CallgrindRequests.dump();
        reachSafepoint();
        rounds.add(new CountedRound((long) batch * plan.threads(), windows, loopTurns));
        if (rounds.size() == DISCARDED - 1 && plan.shot() == 0) {
            batch = size();
        } else if (rounds.size() == DISCARDED) {
            otherThreads.begin();
        } else if (rounds.size() > DISCARDED) {
            judgeRound(jit.getTotalCompilationTime() > compiledMs);
        }
        compiledMs = jit.getTotalCompilationTime();
    }

    /** Until the next safepoint, a call that the JVM has relinked goes through a stub, which would be counted. */
    private static void reachSafepoint() {
        ManagementFactory.getThreadMXBean().findMonitorDeadlockedThreads();
    }

    /** The iterations of a single shot are fixed in advance, so none of its rounds can be done again. */
    private void judgeRound(boolean compiled) {
        int repeats = rounds.size() - 1 - DISCARDED - kept.size();
        if (!compiled || plan.shot() > 0 || repeats == MOST_REPEATS) {
            kept.add(rounds.size() - 1);
            keptCompilation |= compiled;
        }
        if (kept.size() == KEPT) {
            finish();
        }
    }

    /** A power of two that follows from the count of one call, and so is the same in each launch that has the time. */
    private int size() {
        try {
            double instructions =
                    Counts.read(Path.of(plan.dumps() + "." + rounds.size())).instructions();
            double affordable = WARM_BATCH * ROUND_NS / requireNonNull(warmUp).runNs();
            return Integer.highestOneBit((int)
                    Math.max(1, Math.min(MOST_BATCH, Math.min(affordable, ROUND_INSTRUCTIONS / instructions))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void finish() {
        if (runs < CountingWarmUp.ENOUGH_RUNS
                && (plan.shot() == 0
                        || runs * plan.shot() < WARM_BATCH * CountingWarmUp.ENOUGH_RUNS
                        || keptCompilation)) {
            flaws.put(CountFlaw.COLD, (double) runs * (plan.shot() > 0 ? plan.shot() : WARM_BATCH));
        }
        double share = otherThreads.share();
        if (share >= NOTICEABLE_SHARE) {
            flaws.put(CountFlaw.OTHER_THREADS, share);
        }
        unpaused(emptyLoops::count);
        CallgrindRequests.instrument(false);
        batch = 0;
    }

    private static void unpaused(Runnable work) {
        boolean paused = CountingSwitch.read().paused();
        CountingSwitch.resume();
        work.run();
        if (paused) {
            CountingSwitch.pause();
        }
        CountingSwitch.read();
    }
}
