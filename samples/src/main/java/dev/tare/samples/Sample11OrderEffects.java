package dev.tare.samples;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What runs first and what runs second can differ by more than the code does.
 *
 * <p>On a 64-bit processor, an atomic store of 32 bits and one of 64 bits cost the same. JMH runs all forks of {@code
 * store32} and then all forks of {@code store64}, so whatever the machine does in between becomes a difference between
 * them. On a shared machine, run this a few times and watch the winner change:
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample11</pre>
 *
 * <p>The remedy is to run the two in turns of a few milliseconds, so that drift hits both alike:
 *
 * <pre>./tare ab samples/target/tare-samples.jar --base-method store32 --new-method store64</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 10, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample11OrderEffects {
    private final AtomicInteger narrow = new AtomicInteger();
    private final AtomicLong wide = new AtomicLong();

    @Benchmark
    public void store32() {
        narrow.set(1);
    }

    @Benchmark
    public void store64() {
        wide.set(1);
    }
}
