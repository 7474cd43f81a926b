package dev.tare.samples;

import dev.tare.core.latency.Laps;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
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
 * A mean hides the shape of a latency.
 *
 * <p>Asked to sleep for a microsecond, a thread sleeps for many, and now and then for very many. The mean is then a
 * time that few sleeps take. A histogram shows them as they are:
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample09 --histogram</pre>
 *
 * <p>{@link #main} draws the same without JMH, from a lap recorder:
 *
 * <pre>java -cp samples/target/tare-samples.jar:cli/target/tare.jar
 * dev.tare.samples.Sample09SleepHistogram</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample09SleepHistogram {

    @Benchmark
    public void sleep() {
        LockSupport.parkNanos(1_000);
    }

    public static void main(String[] args) {
        Sample09SleepHistogram sample = new Sample09SleepHistogram();
        Laps laps = new Laps(10_000);
        while (laps.next()) {
            sample.sleep();
        }
        System.out.println(laps.histogram().clampedAtPercentile(99));
    }
}
