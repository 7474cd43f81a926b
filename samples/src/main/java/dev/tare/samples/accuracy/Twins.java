package dev.tare.samples.accuracy;

import dev.tare.jmh.Inputs;
import dev.tare.jmh.Timer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The same work on one reused input, which gives the truth, and with each way of making a fresh one untimed. */
public class Twins {

    @State(Scope.Thread)
    public static class Reused {
        int[] input;

        @Setup
        public void prepare(Work work) {
            input = work.input();
        }
    }

    @State(Scope.Thread)
    public static class PerInvocation {
        int[] input;

        @Setup(Level.Invocation)
        public void prepare(Work work) {
            input = work.input();
        }
    }

    @State(Scope.Thread)
    public static class Batched {
        Inputs<int[]> inputs;

        @Setup
        public void prepare(Work work, Timer timer) {
            inputs = timer.inputs(work::input);
        }
    }

    @Benchmark
    public void plain(Work work, Reused state, Blackhole sink) {
        work.perform(state.input, sink);
    }

    @Benchmark
    public void fixture(Work work, PerInvocation state, Blackhole sink) {
        work.perform(state.input, sink);
    }

    @Benchmark
    public void inputs(Work work, Batched state, Blackhole sink) {
        work.perform(state.inputs.next(), sink);
    }

    @Benchmark
    public void stopStart(Work work, Reused state, Timer timer, Blackhole sink) {
        timer.stop();
        state.input = work.input();
        timer.start();
        work.perform(state.input, sink);
    }
}
