package dev.tare.samples.accuracy;

import dev.tare.samples.Sample02Fixture.PerInvocation;
import org.openjdk.jmh.annotations.Benchmark;

/** Each kind of work plain, which gives the truth, and under an empty per-invocation fixture. */
public class Twins {
    @Benchmark
    public long atomicsPlain(Work work) {
        return work.atomics();
    }

    @Benchmark
    public long atomicsFixture(Work work, PerInvocation fixture) {
        return work.atomics();
    }

    @Benchmark
    public long arithmeticPlain(Work work) {
        return work.arithmetic();
    }

    @Benchmark
    public long arithmeticFixture(Work work, PerInvocation fixture) {
        return work.arithmetic();
    }

    @Benchmark
    public int readsPlain(Work work) {
        return work.reads();
    }

    @Benchmark
    public int readsFixture(Work work, PerInvocation fixture) {
        return work.reads();
    }

    @Benchmark
    public Object allocationPlain(Work work) {
        return work.allocation();
    }

    @Benchmark
    public Object allocationFixture(Work work, PerInvocation fixture) {
        return work.allocation();
    }
}
