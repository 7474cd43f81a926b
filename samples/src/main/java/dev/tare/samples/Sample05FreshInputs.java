package dev.tare.samples;

import dev.tare.jmh.Inputs;
import dev.tare.jmh.Timer;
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
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * An operation that changes its input needs a new one each time.
 *
 * <p>{@code reused} sorts one array over and over. After the first call it is sorted already, and the score is that of
 * noticing so. {@code copied} does the real work, but times the copy with it. {@code fresh} draws on copies that were
 * made untimed, a batch at a time, so that neither the copy nor the clock is in its corrected score.
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample05</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample05FreshInputs {
    private final int[] shuffled = new SplittableRandom(5).ints(16).toArray();
    private Inputs<int[]> arrays;

    @Setup
    public void prepare(Timer timer) {
        arrays = timer.inputs(shuffled::clone);
    }

    @Benchmark
    public int[] reused() {
        return sort(shuffled);
    }

    @Benchmark
    public int[] copied() {
        return sort(shuffled.clone());
    }

    @Benchmark
    public int[] fresh() {
        return sort(arrays.next());
    }

    private static int[] sort(int[] array) {
        Arrays.sort(array);
        return array;
    }
}
