package dev.tare.samples;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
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
 * A benchmark that changes its input measures something else from its second call on.
 *
 * <p>{@code sortedAlready} sorts its array once, and then times how fast a sort sees that there is nothing to do. Its
 * score is steady, its interval is tight, and no timing shows the mistake. Counting the work of each call does. The
 * remedy is to put the input back first, as {@code refilled} does, or the inputs of sample 5.
 *
 * <pre>./tare check samples/target/tare-samples.jar Sample13</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample13UsedUpInput {
    private final int[] shuffled = new SplittableRandom(1).ints(1_000).toArray();
    private final int[] array = shuffled.clone();

    @Benchmark
    public int[] sortedAlready() {
        Arrays.sort(array);
        return array;
    }

    @Benchmark
    public int[] refilled() {
        System.arraycopy(shuffled, 0, array, 0, array.length);
        Arrays.sort(array);
        return array;
    }
}
