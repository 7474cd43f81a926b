package dev.tare.samples;

import dev.tare.jmh.Timer;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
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
 * Time per operation does not compare across sizes.
 *
 * <p>A checksum of a megabyte takes longer than one of 64 bytes, which says nothing. Told how many bytes a call
 * handles, Tare adds a rate in MB/s, and that shows the fixed cost of a call weighing on the small buffers.
 *
 * <p>Declared in a fixture, as here, the count costs nothing. Where it varies, call {@code bytes} in the benchmark.
 *
 * <pre>./tare run samples/target/tare-samples.jar Sample06</pre>
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Sample06ByteRate {
    @Param({"64", "4096", "1048576"})
    int size;

    private byte[] buffer;

    @Setup
    public void prepare(Timer timer) {
        buffer = new byte[size];
        new SplittableRandom(6).nextBytes(buffer);
        timer.bytes(size);
    }

    @Benchmark
    public long checksum() {
        CRC32 crc = new CRC32();
        crc.update(buffer);
        return crc.getValue();
    }
}
