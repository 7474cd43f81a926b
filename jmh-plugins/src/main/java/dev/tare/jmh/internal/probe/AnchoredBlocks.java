package dev.tare.jmh.internal.probe;

import dev.tare.core.internal.stats.Summary;
import dev.tare.jmh.internal.exchange.task.AnchorTask;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.RawResults;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * One thread's blocks of windows in one iteration of an {@link AnchorTask}. The rewritten loop calls this.
 *
 * <p>Blocks are summed into slices of a few milliseconds, long enough to average over the clock's step. The answer is
 * the median slice, since one interruption would move a mean by more than the error that is being removed.
 */
public final class AnchoredBlocks {
    private static final int CALLS = 128;
    private static final long MEASURE_MILLIS = 120;
    private static final long SLICE_NS = 2_000_000;
    private static final int FEWEST_SLICES = 9;
    private static final Map<String, List<AnchorTask.Call>> SLICES = new HashMap<>();

    private final String method;
    private final boolean measured;
    private long sliceBegan = System.nanoTime();
    private int slices;
    private long calls;
    private long anchoredNs;
    private long plainNs;
    private long loopNs;

    private AnchoredBlocks(String method, boolean measured) {
        this.method = method;
        this.measured = measured;
    }

    static AnchorTask.Answer perform(AnchorTask task) throws RunnerException {
        if (!task.staticFields().isEmpty()) {
            AnchoredStatics.prepare(task.staticFields());
        }
        new Runner(task.options(Mode.AverageTime)
                        .warmupIterations(1)
                        .warmupTime(TimeValue.milliseconds(task.warmUpMillis()))
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(MEASURE_MILLIS))
                        .build())
                .run();
        Map<String, AnchorTask.Call> answer = new HashMap<>();
        synchronized (SLICES) {
            SLICES.forEach((method, slices) -> answer.put(
                    method,
                    new AnchorTask.Call(
                            median(slices, AnchorTask.Call::anchoredNs),
                            median(slices, AnchorTask.Call::plainNs),
                            median(slices, AnchorTask.Call::loopNs))));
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

    public int calls() {
        return CALLS;
    }

    /** A thread that has had little of a processor goes on past the iteration's end, until it has enough slices. */
    public boolean isOver(boolean iterationDone) {
        return iterationDone && slices >= FEWEST_SLICES;
    }

    /** Takes the sums of the windows in one block of each kind, and the one window around a loop. */
    public void add(long anchoredWork, long anchoredEmpty, long plainWork, long plainEmpty, long loop) {
        loopNs += loop - plainEmpty / CALLS;
        calls += CALLS;
        anchoredNs += anchoredWork - anchoredEmpty;
        plainNs += plainWork - plainEmpty;
        long now = System.nanoTime();
        if (now - sliceBegan >= SLICE_NS) {
            if (measured) {
                synchronized (SLICES) {
                    SLICES.computeIfAbsent(method, first -> new ArrayList<>())
                            .add(new AnchorTask.Call(
                                    (double) anchoredNs / calls, (double) plainNs / calls, (double) loopNs / calls));
                }
            }
            slices++;
            sliceBegan = now;
            calls = 0;
            anchoredNs = 0;
            plainNs = 0;
            loopNs = 0;
        }
    }

    private static double median(List<AnchorTask.Call> slices, ToDoubleFunction<AnchorTask.Call> figure) {
        return Summary.median(slices.stream().mapToDouble(figure).toArray());
    }
}
