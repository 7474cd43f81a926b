package dev.tare.jmh.internal.probe;

import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.jmh.internal.exchange.task.AnchorTask;
import dev.tare.jmh.internal.fork.ActivityMonitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.RawResults;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * One thread's blocks of windows in one iteration of an {@link AnchorTask}. The rewritten loop calls this.
 */
public final class AnchoredBlocks {
    private static final int FEWEST_CALLS = 96;
    private static final long QUIET_NS = 40_000_000;
    private static final double QUIET_SHARE = 0.1;
    private static final long MOST_EXTRA_WARM_UP_NS = 1_000_000_000;

    private static final int FEWEST_ROUNDS = 25;
    private static final Map<String, List<AnchoredRound>> ROUNDS = new HashMap<>();

    private static Set<String> bareLoops = Set.of();
    private static long compilerCheckedAt;
    private static boolean compilerQuiet;

    private final String method;
    private final boolean measured;

    private final boolean bare;
    private long now;
    private long overtimeBegan;
    private int rounds;
    private int random = 1;

    private AnchoredBlocks(String method, boolean measured) {
        this.method = method;
        this.measured = measured;
        this.bare = bareLoops.contains(method);
    }

    static AnchorTask.Answer perform(AnchorTask task) throws RunnerException {
        bareLoops = task.bareLoops();
        if (!task.staticFields().isEmpty()) {
            AnchoredStatics.prepare(task.staticFields());
        }
        new Runner(task.options(Mode.AverageTime)
                        .warmupIterations(1)
                        .warmupTime(TimeValue.milliseconds(task.warmUpMillis()))
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(task.measureMillis()))
                        .build())
                .run();
        Map<String, ProfilerFigures.AnchoredLaunch> answer = new HashMap<>();
        synchronized (ROUNDS) {
            ROUNDS.forEach((method, rounds) -> answer.put(method, AnchoredRound.summary(rounds)));
        }
        return new AnchorTask.Answer(answer);
    }

    /** JMH divides by the operations of a loop, so it is given one. */
    public static AnchoredBlocks begin(String method, IterationParams iteration, RawResults results) {
        results.measuredOps = 1;
        results.realTime = 1;
        return new AnchoredBlocks(method, iteration.getType() == IterationType.MEASUREMENT);
    }

    /** Stands in for the work in an empty window. It waits for the fetch, and for one load from what was fetched. */
    public static void use(Object fetched) {
        if (fetched instanceof AnchoredBlocks) {
            throw new IllegalArgumentException("a state of Tare's own");
        }
    }

    /**
     * The calls in each block of this round. They vary, so that work which comes every so many calls meets all blocks.
     */
    public int calls() {
        return FEWEST_CALLS + (random >>> 26);
    }

    /** A thread goes on past the iteration's end until it has enough rounds and, in warm-up, until the JIT is quiet. */
    public boolean isOver(boolean iterationDone) {
        if (!iterationDone || rounds < FEWEST_ROUNDS) {
            return false;
        }
        if (overtimeBegan == 0) {
            overtimeBegan = now;
        }
        return measured || isCompilerQuiet() || now - overtimeBegan >= MOST_EXTRA_WARM_UP_NS;
    }

    /** Takes the sums of the windows in one block of each kind, and the one window around a loop. */
    public void add(long anchoredWork, long anchoredEmpty, long plainWork, long plainEmpty, long loop) {
        double calls = calls();
        int loopCalls = bare ? calls() * AnchorTask.BARE_LOOP_FACTOR : 0;
        if (measured) {
            AnchoredRound round = new AnchoredRound(
                    calls(),
                    loopCalls,
                    (anchoredWork - anchoredEmpty) / calls,
                    (plainWork - plainEmpty) / calls,
                    (loop - plainEmpty / calls) / Math.max(calls, loopCalls));
            synchronized (ROUNDS) {
                ROUNDS.computeIfAbsent(method, first -> new ArrayList<>()).add(round);
            }
        } else {
            now = System.nanoTime();
            watchCompiler(now);
        }
        rounds++;
        random = random * 134_775_813 + 1;
    }

    private static synchronized void watchCompiler(long now) {
        if (compilerCheckedAt == 0 || now - compilerCheckedAt >= QUIET_NS) {
            compilerQuiet =
                    compilerCheckedAt != 0 && ActivityMonitor.SHARED.close().compilingShare() < QUIET_SHARE;
            compilerCheckedAt = now;
            ActivityMonitor.SHARED.open();
        }
    }

    private static synchronized boolean isCompilerQuiet() {
        return compilerQuiet;
    }
}
