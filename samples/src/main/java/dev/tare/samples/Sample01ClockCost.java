package dev.tare.samples;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Reading the clock is work too.
 *
 * <p>A call to {@code System.nanoTime()} takes tens of nanoseconds, which is more than many operations that people
 * time with it. Compare the score with the clock line below the table: that is Tare's own measurement of the same call,
 * made between iterations.
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample01</pre>
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample01ClockCost {

    @Benchmark
    public long nanoTime() {
        return System.nanoTime();
    }
}
