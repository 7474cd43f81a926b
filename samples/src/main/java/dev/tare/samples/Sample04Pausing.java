package dev.tare.samples;

import dev.tare.jmh.Timer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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
 * Undoing an operation is not part of it.
 *
 * <p>Reversing is measured here on a list that must be put back in order each time. {@code timingTheRepair} scores both
 * steps. {@code pausingForTheRepair} stops the timer for the second. Its raw score is no lower, since JMH's clock runs
 * on; the corrected one is that of the reversal alone.
 *
 * <p>Each stop leaves a clock window in the score, which Tare takes off. That suits work of a few hundred nanoseconds
 * and up. For less, see the next sample.
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample04</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample04Pausing {
    private final List<Integer> list =
            new ArrayList<>(IntStream.range(0, 1000).boxed().toList());

    @Benchmark
    public void timingTheRepair() {
        Collections.reverse(list);
        Collections.sort(list);
    }

    @Benchmark
    public void pausingForTheRepair(Timer timer) {
        Collections.reverse(list);
        timer.stop();
        Collections.sort(list);
        timer.start();
    }
}
