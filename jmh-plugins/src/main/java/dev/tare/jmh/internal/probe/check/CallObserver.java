package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import java.lang.reflect.Field;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** One way of watching the calls of benchmarks in this JVM. */
interface CallObserver {
    ProbeAnswer observe(CheckTask.Case called) throws RunnerException;

    /** Whether the last benchmark has left something behind that the next must not be blamed for. */
    default boolean needsNewJvm() {
        return false;
    }

    /** Runs one case, with a list that holds nothing else: JMH would parse the whole suite's for each run. */
    static void run(CheckTask.Case called, ChainedOptionsBuilder options) throws RunnerException {
        Runner runner = new Runner(
                options.warmupIterations(0).timeout(TimeValue.days(1)).build());
        try {
            Field list = Runner.class.getDeclaredField("list");
            list.setAccessible(true);
            list.set(runner, BenchmarkList.fromString(called.entry()));
        } catch (ReflectiveOperationException e) {
            // Another JMH only takes longer.
        }
        runner.run();
    }
}
