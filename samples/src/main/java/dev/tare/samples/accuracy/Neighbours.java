package dev.tare.samples.accuracy;

import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Two small objects that are allocated one after the other, and the same padded in source. */
public class Neighbours {

    @State(Scope.Group)
    public static class Close {
        final AtomicLong first = new AtomicLong();
        final AtomicLong second = new AtomicLong();
    }

    /** A subclass's fields come after its superclass's. */
    static final class PaddedLong extends AtomicLong {
        private static final long serialVersionUID = 1;

        long p01, p02, p03, p04, p05, p06, p07, p08, p09, p10, p11, p12, p13, p14, p15, p16;
    }

    @State(Scope.Group)
    public static class Padded {
        final AtomicLong first = new PaddedLong();
        final AtomicLong second = new PaddedLong();
    }

    @Benchmark
    @Group("together")
    public void closeFirst(Close state) {
        state.first.incrementAndGet();
    }

    @Benchmark
    @Group("together")
    public void closeSecond(Close state) {
        state.second.incrementAndGet();
    }

    @Benchmark
    @Group("apart")
    public void paddedFirst(Padded state) {
        state.first.incrementAndGet();
    }

    @Benchmark
    @Group("apart")
    public void paddedSecond(Padded state) {
        state.second.incrementAndGet();
    }
}
