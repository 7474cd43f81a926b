package dev.tare.gate.internal.probe;

import dev.tare.gate.internal.exchange.ProfileTask;
import dev.tare.jmh.internal.exchange.WorkerThreads;
import dev.tare.jmh.internal.exchange.task.InProcess;
import dev.tare.jmh.internal.fork.timer.PauseListener;
import dev.tare.jmh.internal.probe.ProbeMain;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import one.profiler.AsyncProfiler;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Carries out a {@link ProfileTask}, with async-profiler running during each measured iteration. */
public final class StackSampler implements InternalProfiler {
    private static final int TIME_BLOCKS = 8;
    private static final int ALLOCATION_BLOCKS = 3;
    private static final int BLOCK_MILLIS = 250;

    /** JMH makes the profiler by reflection, so this is how its blocks get out. */
    private static final List<String> BLOCKS = new ArrayList<>();

    /** The main method of the probe; see {@link ProbeMain#main}. */
    public static void main(String[] args) {
        ProbeMain.serve(args, task -> perform((ProfileTask) task));
    }

    private static ProfileTask.Answer perform(ProfileTask task) throws RunnerException {
        // Loaded before anything is compiled, it has the JIT record where inlined code comes from.
        AsyncProfiler profiler = AsyncProfiler.getInstance();
        PauseListener.install(running -> {
            if (running) {
                profiler.addThread(Thread.currentThread());
            } else {
                profiler.removeThread(Thread.currentThread());
            }
        });
        ChainedOptionsBuilder options = InProcess.options(task.benchmark(), task.params(), Mode.AverageTime)
                .threads(task.threads())
                .threadGroups(
                        task.threadGroups().stream().mapToInt(Integer::intValue).toArray())
                .warmupIterations((int) Math.max(2, task.warmUp().toMillis() / BLOCK_MILLIS))
                .warmupTime(TimeValue.milliseconds(BLOCK_MILLIS))
                .measurementIterations(TIME_BLOCKS + (task.allocation() ? ALLOCATION_BLOCKS : 0))
                .measurementTime(TimeValue.milliseconds(BLOCK_MILLIS))
                .addProfiler(StackSampler.class.getName());
        new Runner(options.build()).run();
        return new ProfileTask.Answer(
                List.copyOf(BLOCKS.subList(0, TIME_BLOCKS)), List.copyOf(BLOCKS.subList(TIME_BLOCKS, BLOCKS.size())));
    }

    @Override
    public String getDescription() {
        return "Samples stacks for --explain";
    }

    /** Samples are taken by the wall clock, so that waiting for a lock or a collection counts as it does in a score. */
    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (iteration.getType() == IterationType.MEASUREMENT) {
            execute(
                    BLOCKS.size() < TIME_BLOCKS
                            ? "start,event=wall,interval=300us,filter,cstack=no"
                            : "start,event=alloc,interval=16k");
            Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().contains(WorkerThreads.INFIX))
                    .forEach(AsyncProfiler.getInstance()::addThread);
        }
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        if (iteration.getType() == IterationType.MEASUREMENT) {
            execute("stop");
            BLOCKS.add(execute("collapsed,total,dot"));
        }
        return List.of();
    }

    private static String execute(String command) {
        try {
            return AsyncProfiler.getInstance().execute(command);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
