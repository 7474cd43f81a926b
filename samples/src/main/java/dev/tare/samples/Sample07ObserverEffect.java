package dev.tare.samples;

import dev.tare.jmh.Inputs;
import dev.tare.jmh.Timer;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Untimed work still leaves its mark on the caches.
 *
 * <p>Both methods sum 8 columns of a matrix. With 512 columns of {@code long}, the rows lie exactly 4,096 bytes apart,
 * so a column's cells compete for one set of the cache; with 513 they spread over all sets. {@code reused} sees that
 * difference at its plainest, since the 513-column cells stay cached from one call to the next.
 *
 * <p>{@code fresh} sums a matrix that was just written, and so whatever the writing left in the caches. Its making is
 * not in the score, and yet it changes the score. No correction can take that off: choose the case that your program
 * has.
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample07</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample07ObserverEffect {
    private static final int ROWS = 256;
    private static final int SUMMED = 8;

    @Param({"512", "513"})
    int columns;

    private long[] matrix;
    private Inputs<long[]> matrices;

    @Setup
    public void prepare(Timer timer) {
        matrix = new SplittableRandom(7).longs((long) ROWS * columns).toArray();
        matrices = timer.inputs(matrix::clone).batchSize(1);
    }

    @Benchmark
    public long reused() {
        return sum(matrix);
    }

    @Benchmark
    public long fresh() {
        return sum(matrices.next());
    }

    private long sum(long[] cells) {
        long sum = 0;
        for (int column = 0; column < SUMMED; column++) {
            for (int row = 0; row < ROWS; row++) {
                sum += cells[row * columns + column];
            }
        }
        return sum;
    }
}
