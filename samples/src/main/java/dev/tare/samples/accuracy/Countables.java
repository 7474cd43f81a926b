package dev.tare.samples.accuracy;

import dev.tare.jmh.Inputs;
import dev.tare.jmh.Timer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Benchmarks whose counts are known in advance, or known to be equal. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Countables {
    private final int weight = Integer.getInteger("weight", 1);
    private final int[] shuffled = new SplittableRandom(1).ints(32).toArray();
    private Inputs<int[]> inputs;

    @Setup
    public void prepare(Timer timer) {
        inputs = timer.inputs(this::fresh);
    }

    /** Makes an input in a fixture. */
    @State(Scope.Thread)
    public static class PerCall {
        int[] array = {};

        @Setup(Level.Invocation)
        public void prepare(Countables benchmark) {
            array = benchmark.fresh();
        }
    }

    @Benchmark
    public void empty() {}

    @Benchmark
    public int[] fromInputs() {
        return sorted(inputs.next());
    }

    @Benchmark
    public int[] fromFixture(PerCall fixture) {
        return sorted(fixture.array);
    }

    @Benchmark
    public int[] fromPause(Timer timer) {
        timer.stop();
        int[] input = fresh();
        timer.start();
        return sorted(input);
    }

    private int[] fresh() {
        Blackhole.consumeCPU(100L * weight);
        return shuffled.clone();
    }

    private static int[] sorted(int[] input) {
        Arrays.sort(input);
        return input;
    }
}
